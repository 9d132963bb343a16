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

    /// <summary>The sketch's own file, and then the others of its folder.</summary>
    public static IEnumerable<string> Tabs(string sketch)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        var folder = Path.GetDirectoryName(sketch)!;
        var tabs = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*.ino", anyCase) : [];
        return tabs.Where(file => file != sketch).Order(StringComparer.Ordinal).Prepend(sketch);
    }

    /// <summary>The sketch that a file was made from by <see cref="ToCxx"/>, or null.</summary>
    public static string? SourceOf(string converted)
    {
        const string Mark = "#line 1 ";
        var second =
            Behind(converted) is not null && File.Exists(converted)
                ? File.ReadLines(converted).ElementAtOrDefault(1)
                : null;
        return second?.StartsWith(Mark, StringComparison.Ordinal) == true
            ? Database.CommandLine.Split(second[Mark.Length..], windows: false)[0]
            : null;
    }

    /// <param name="shown">Gives a tab's name for the compiler's messages.</param>
    public static byte[] ToCxx(string sketch, Func<string, string> shown)
    {
        var parts = Tabs(sketch)
            .Select(file => (File: shown(file), Text: Read(file)))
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

        return Encoding.Latin1.GetBytes(result.ToString());
    }

    /// <summary>A character a byte, so that the compiler gets the bytes of any encoding as the board's would.</summary>
    private static string Read(string file)
    {
        using var reader = new StreamReader(file, Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd();
        return reader.CurrentEncoding.Equals(Encoding.Latin1) ? text : AsBytes(text);
    }

    private static string AsBytes(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    private static string Position(string file, int line) =>
        $"#line {line} {AsBytes(Database.CommandLine.Quote(file))}\n";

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
