using LvvSim.Building.Commands;
using LvvSim.Configuration;
using LvvSim.Targets.Native;

namespace LvvSim.Building.Planning;

/// <summary>The options that make a build sanitized or 32 bits wide. LvvSimKinds.cmake reads the same file.</summary>
internal sealed class KindFlags(AppKind kind, CompilerFacts compiler)
{
    private static readonly Lazy<Dictionary<string, List<string>>> Listed = new(Load);

    public static string Folder => Path.Combine(Tools.NativeFolder, "worker");

    public static string File => Path.Combine(Folder, "flags.toml");

    /// <summary>What decides which headers and libraries the compiler takes.</summary>
    public static IEnumerable<string> Machine(AppKind kind) => kind.IsNarrow ? Listed.Value["narrow"] : [];

    /// <summary>For every file, and for every link.</summary>
    public List<string> Everywhere => [.. Machine(kind), .. IfSanitized("sanitized")];

    public List<string> ForFirmware => IfSanitized("memory", "undefined");

    public List<string> ForLvgl => IfSanitized("memory");

    /// <summary>For the link of a program with the sanitizer's runtime.</summary>
    public List<string> Runtime => IfSanitized("runtime");

    public List<string> ForWorker => [.. Everywhere, .. Runtime, .. Under("worker")];

    /// <summary>For one of LvvSim's own files.</summary>
    public List<string> ForOwn(string file)
    {
        var actsForFirmware =
            Paths.IsWithin(file, SdkFolders.Parent) || Paths.IsWithin(file, Planning.Runtime.WorldFolder);
        return actsForFirmware ? IfSanitized("accesses") : [];
    }

    private static Dictionary<string, List<string>> Load()
    {
        var toml = TomlText.Load(File);
        return toml.Document.KeyValues.ToDictionary(pair => TomlText.NormalKey(pair.Key!), toml.Strings);
    }

    private List<string> IfSanitized(params string[] keys) => kind.IsSanitized ? [.. keys.SelectMany(Under)] : [];

    private List<string> Under(string key)
    {
        var special = Listed.Value.GetValueOrDefault(key + (compiler.IsClang ? "_clang" : "_gcc"));
        return [.. Listed.Value[key], .. special ?? []];
    }
}
