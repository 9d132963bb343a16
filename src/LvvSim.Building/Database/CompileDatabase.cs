using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Building.Database;

/// <summary>One file of the firmware, and how its own build compiles it.</summary>
/// <param name="File">Where it is on this computer.</param>
/// <param name="Locate">Finds a path of the command on this computer.</param>
internal sealed record CompileCommand(string File, Lazy<List<string>> Words, Func<string, string> Locate);

/// <summary>Reads compile_commands.json.</summary>
internal static class CompileDatabase
{
    public const string FileName = "compile_commands.json";

    private const int MaxBytes = 512 << 20,
        MaxResponseDepth = 8,
        MaxWords = 100_000,
        SearchDepth = 3;

    /// <summary>The newest of those nearest to the project's top, or null.</summary>
    public static string? Find(string root)
    {
        List<string> level = [root];
        for (var depth = 0; depth <= SearchDepth; depth++)
        {
            if (
                level
                    .Select(folder => Path.Combine(folder, FileName))
                    .Where(File.Exists)
                    .MaxBy(File.GetLastWriteTimeUtc) is
                { } found
            )
                return found;
            level =
            [
                .. level
                    .SelectMany(folder =>
                        Directory.EnumerateDirectories(
                            folder,
                            "*",
                            new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint }
                        )
                    )
                    .Where(MayHoldOne),
            ];
        }

        return null;
    }

    /// <summary>The first command for each file.</summary>
    public static List<CompileCommand> Load(string path, string root, Action<string>? onResponseFile = null) =>
        [.. Load(path, root, onResponseFile, CommandLine.Split).DistinctBy(command => command.File)];

    /// <summary>Every command of a CMake build on this computer.</summary>
    public static List<CompileCommand> LoadCMakes(string path) =>
        Load(path, Path.GetPathRoot(path)!, null, CommandLine.SplitCMakes);

    private static List<CompileCommand> Load(
        string path,
        string root,
        Action<string>? onResponseFile,
        Func<string, bool, List<string>> split
    )
    {
        var shown = Words.ShortPath(path);
        if (!File.Exists(path))
            throw new SetupException(
                $"{shown} does not exist; have the firmware's build write it (idf.py reconfigure, pio run -t compiledb, cmake, bear -- make)"
            );
        var entries = Checked(shown, () => Entries(TextFile.ReadJson(shown, MaxBytes), Path.GetDirectoryName(path)!));
        var map = new PathMap(root, entries.ConvertAll(entry => entry.File));
        return [.. entries.Select(ToCommand)];

        CompileCommand ToCommand((string File, string Folder, JsonElement Json) entry)
        {
            string Locate(string given) => map.Local(PathMap.Absolute(given, entry.Folder));

            string ResponseFile(string given)
            {
                onResponseFile?.Invoke(Locate(given));
                return Locate(given);
            }

            var isWindows = PathMap.IsWindows(entry.Folder);
            List<string> Read() =>
                Expand(
                    entry.Json.Field("arguments") is null
                        ? split(entry.Json.RequiredString("command"), isWindows)
                        : entry.Json.Strings("arguments"),
                    ResponseFile,
                    isWindows,
                    0
                );

            return new(
                map.Local(entry.File),
                new(() => Checked($"{shown}, the command for {entry.File}", Read)),
                Locate
            );
        }
    }

    // Those of LvvSim's own builds and of dependencies describe something else.
    private static bool MayHoldOne(string folder) =>
        Path.GetFileName(folder)
            is not (
                ".git"
                or ".lvvsim"
                or "lvvsim"
                or "node_modules"
                or "managed_components"
                or "libdeps"
                or "bootloader"
            )
        && !File.Exists(Path.Combine(folder, "lvgl.h"));

    private static List<(string File, string Folder, JsonElement Json)> Entries(JsonElement json, string ownFolder)
    {
        if (json.ValueKind != JsonValueKind.Array)
            throw new FormatException("it is not a list of commands");
        if (json.GetArrayLength() == 0)
            throw new FormatException("it lists no command; a tool that records a build needs a clean one");
        return
        [
            .. json.EnumerateArray()
                .Select(
                    (entry, index) =>
                    {
                        if (entry.Field("file") is null || (entry.Field("command") ?? entry.Field("arguments")) is null)
                            throw new FormatException(
                                $"its entry {index + 1} needs a file, and a command or arguments"
                            );
                        var folder = PathMap.Absolute(entry.String("directory") ?? ".", ownFolder);
                        return (PathMap.Absolute(entry.RequiredString("file"), folder), folder, entry);
                    }
                ),
        ];
    }

    private static List<string> Expand(List<string> words, Func<string, string> locate, bool isWindows, int depth)
    {
        var expanded = new List<string>();
        foreach (var word in words)
        {
            if (word is not ['@', _, ..])
                expanded.Add(word);
            else if (depth == MaxResponseDepth)
                throw new FormatException($"its response files are nested over {MaxResponseDepth} deep");
            else if (!File.Exists(locate(word[1..])))
                throw new FormatException($"its response file {Words.ShortPath(locate(word[1..]))} does not exist");
            else
                expanded.AddRange(
                    Expand(CommandLine.Split(TextFile.Read(locate(word[1..])), isWindows), locate, isWindows, depth + 1)
                );
            if (expanded.Count > MaxWords)
                throw new FormatException($"it has over {MaxWords} words");
        }

        return expanded;
    }

    private static T Checked<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is FormatException or ArgumentException or InvalidOperationException)
        {
            throw new SetupException($"{what}: {error.Message}", error);
        }
        catch (LvvSimException error) when (error is not SetupException)
        {
            throw new SetupException(error.Message, error);
        }
    }
}
