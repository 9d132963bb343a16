namespace LvvSim.Configuration;

/// <summary>The SDKs that this installation has a layer for.</summary>
internal static class SdkFolders
{
    public const string Manifest = "sdk.toml";

    public static string Parent => Path.Combine(AppContext.BaseDirectory, "native", "sdk");

    /// <summary>By name. The library alone has none: it leaves building to the command.</summary>
    public static List<string> All()
    {
        if (!Directory.Exists(Parent))
            return [];
        var folders = Directory.EnumerateDirectories(Parent);
        return [.. folders.Where(folder => File.Exists(Path.Combine(folder, Manifest))).Order(StringComparer.Ordinal)];
    }
}
