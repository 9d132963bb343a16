using System.Text;
using System.Text.RegularExpressions;

namespace LvvSim.Building;

/// <summary>Turns an Arduino sketch into C++ as its tools do: all .ino files in one, with their functions declared first.</summary>
internal static partial class Sketch
{
    /// <summary>The sketch for the name under which a database lists it, or null.</summary>
    public static string? Behind(string file) =>
        file.EndsWith(".ino.cpp", StringComparison.OrdinalIgnoreCase) ? file[..^4]
        : file.EndsWith(".ino", StringComparison.OrdinalIgnoreCase) ? file
        : null;

    public static string ToCxx(string sketch)
    {
        var files = Directory
            .EnumerateFiles(Path.GetDirectoryName(sketch)!, "*.ino")
            .OrderBy(file => file != sketch)
            .ThenBy(file => file, StringComparer.Ordinal);
        var parts = files
            .Select(file => (File: file, Text: File.ReadAllText(file)))
            .Select(part => (part.File, part.Text, Functions: Functions(part.Text)))
            .ToList();
        var result = new StringBuilder("#include <Arduino.h>\n");
        var first = parts.FindIndex(part => part.Functions.Count > 0);
        foreach (var (index, (file, text, functions)) in parts.Index())
        {
            // After the includes and types that come before the first function, which the declarations may need.
            var split = index == first ? functions[0].Index : text.Length;
            result.Append(Position(file, 1)).Append(text.AsSpan(0, split)).Append('\n');
            if (index != first)
                continue;
            result.AppendJoin(
                "",
                parts.SelectMany(part => part.Functions).Select(function => function.Groups[1].Value + ";\n")
            );
            result
                .Append(Position(file, text.AsSpan(0, split).Count('\n') + 1))
                .Append(text.AsSpan(split))
                .Append('\n');
        }

        return result.ToString();
    }

    private static string Position(string file, int line) => $"#line {line} {Database.CommandLine.Quote(file)}\n";

    private static List<Match> Functions(string text)
    {
        var code = SourceText.Code(text, keepStrings: false).ToCharArray();
        // What is inside braces is blanked, so that only the top level can match.
        for (int at = 0, depth = 0; at < code.Length; at++)
        {
            var change = code[at] switch
            {
                '{' => 1,
                '}' => -1,
                _ => 0,
            };
            if (depth > 0 && depth + change > 0 && code[at] != '\n')
                code[at] = ' ';
            depth = Math.Max(depth + change, 0);
        }

        return Function().Matches(new string(code)).ToList();
    }

    // Default arguments, methods and templates are not declared ahead.
    [GeneratedRegex(
        @"^(?<!>\s*)[ \t]*(?!(?:template|extern|class|struct|namespace|typedef)\b)((?:[\w:<>,]+[ \t*&]+)+\w+\s*\([^(){};=]*\))\s*\{",
        RegexOptions.Multiline
    )]
    private static partial Regex Function();
}
