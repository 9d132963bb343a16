using System.Text.RegularExpressions;
using LvvSim.Building.Database;

namespace LvvSim.Building;

/// <summary>A file that ESP-IDF's EMBED_FILES puts into the firmware, by way of an assembly file in its build folder.</summary>
internal sealed partial record EmbeddedFile(string File, bool IsText)
{
    public static bool IsWrapper(CompileCommand command, string root) =>
        Path.GetExtension(command.File) == ".S"
        && Path.GetDirectoryName(command.File) == command.Locate(".")
        && command.Locate(".") != root;

    public static EmbeddedFile? Behind(CompileCommand command, string root)
    {
        if (!IsWrapper(command, root))
            return null;
        var name = Path.GetFileNameWithoutExtension(command.File);
        var buildFolder = command.Locate(".");
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = 8,
            AttributesToSkip = FileAttributes.ReparsePoint | FileAttributes.Hidden,
        };
        var found = Directory
            .EnumerateFiles(root, "*", options)
            .Where(file => Path.GetFileName(file) == name)
            .OrderBy(file => Paths.IsWithin(file, buildFolder))
            .ThenBy(file => file, StringComparer.Ordinal)
            .FirstOrDefault();
        if (found is null)
            return null;
        // EMBED_TXTFILES adds a zero byte, and only the component's own list says which of the two it is.
        var lists = Paths
            .Above(found)
            .TakeWhile(folder => Paths.IsWithin(folder, root))
            .Select(folder => SourceText.Read(Path.Combine(folder, "CMakeLists.txt")));
        return new(
            found,
            lists.Any(text =>
                TextFiles().Matches(text).Any(match => match.Value.Contains(name, StringComparison.Ordinal))
            )
        );
    }

    public string ToC(string root)
    {
        var symbol = string.Concat(
            Path.GetFileName(File).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_')
        );
        string[] lines =
        [
            ".pushsection .rodata",
            ".balign 16",
            $".globl _binary_{symbol}_start, _binary_{symbol}_end",
            $"_binary_{symbol}_start: .incbin {CommandLine.Quote(Paths.InCommand(root, File))}",
            IsText ? ".byte 0" : "",
            $"_binary_{symbol}_end: .byte 0",
            ".popsection",
        ];
        // This makes it compile again when the file changes.
        var content = Inputs.Digest.Of(System.IO.File.ReadAllBytes(File));
        return $"/* {content} */\n__asm__({string.Join('\n', lines.Select(line => CommandLine.Quote(line) + " \"\\n\""))});\n";
    }

    [GeneratedRegex(@"EMBED_TXTFILES(?:(?!\b[A-Z_]{4,}\s)[^)])*")]
    private static partial Regex TextFiles();
}
