namespace LvvSim.Tests.Support;

/// <summary>Builds the packages once for all tests. Two builds must not run at once.</summary>
internal static class Packer
{
    public static readonly string Folder = Repo.At("artifacts", "packages");

    private static readonly Lazy<Ran> ForThisSystem = new(() => Child.Run(Repo.Root, Repo.At("run-tests"), "pack"));

    private static readonly Lazy<Ran> ForWindows = new(() =>
    {
        Pack();
        return Child.Run(Repo.Root, Repo.Python, "packaging/pack.py", "win-x64");
    });

    /// <summary>The wheel that holds the tool for this system.</summary>
    public static string Wheel => OwnPackage("*linux*.whl");

    public static string Archive => OwnPackage("*.tar.gz");

    public static void Pack() => ForThisSystem.Value.Expect(0);

    /// <summary>The path of the package for Windows whose name matches.</summary>
    public static string WindowsPackage(string pattern)
    {
        ForWindows.Value.Expect(0);
        return Directory.GetFiles(Folder, pattern).Single();
    }

    private static string OwnPackage(string pattern)
    {
        Pack();
        return Directory.GetFiles(Folder, pattern).Single();
    }
}
