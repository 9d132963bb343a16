using System.Buffers;
using System.Text;
using System.Text.Json;

namespace LvvSim.Support;

/// <summary>What is wrong with a JSON text, in the words of someone who edits it by hand.</summary>
/// <param name="Line">From 1.</param>
internal sealed record JsonMistake(int Line, string Description)
{
    private static readonly SearchValues<byte> Ends = SearchValues.Create(",:}]\r\n"u8);

    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    /// <param name="text">A text that the parser has refused.</param>
    public static JsonMistake Find(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = TextFile.MaxJsonDepth + 1 });
        var objects = new Stack<HashSet<string>>();
        var read = 0;
        try
        {
            for (; reader.Read(); read = (int)reader.BytesConsumed)
            {
                if (reader.TokenType == JsonTokenType.StartObject)
                    objects.Push([]);
                else if (reader.TokenType == JsonTokenType.EndObject)
                    objects.Pop();
                if (Objection(ref reader, objects) is { } objection)
                    return new(LineAt(text, (int)reader.TokenStartIndex), objection);
            }
        }
        catch (JsonException error)
        {
            var at = Math.Min(
                text.Length,
                StartOfLine(text, error.LineNumber ?? 0) + (int)(error.BytePositionInLine ?? 0)
            );
            var line = LineAt(text, Math.Min(at, text.TrimEnd(Blanks).Length));
            return new(line, Describe(text[..read], text[read..].TrimStart(Blanks), text[at..]));
        }
        catch (InvalidOperationException)
        {
            return new(LineAt(text, (int)reader.TokenStartIndex), "a name has half of a \\u pair");
        }

        return new(1, "it cannot be read");
    }

    private static string? Objection(ref Utf8JsonReader reader, Stack<HashSet<string>> objects)
    {
        if (reader.TokenType == JsonTokenType.PropertyName && !objects.Peek().Add(reader.GetString()!))
            return $"{Words.Quote(Words.Shorten(reader.GetString()!, 80))} is given twice";
        var opens = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
        return opens && reader.CurrentDepth >= TextFile.MaxJsonDepth
            ? $"it is nested over {TextFile.MaxJsonDepth} deep"
            : null;
    }

    /// <param name="good">What was read without fault.</param>
    /// <param name="next">What follows that.</param>
    /// <param name="rest">From where the parser stopped.</param>
    private static string Describe(ReadOnlySpan<byte> good, ReadOnlySpan<byte> next, ReadOnlySpan<byte> rest)
    {
        if (good.IsEmpty && next.IsEmpty)
            return "the file is empty";
        if (rest.TrimStart(Blanks).IsEmpty || next.TrimEnd(Blanks).SequenceEqual(","u8))
            return "the file ends too soon; a closing bracket or quote is missing";
        var followsComma = next.StartsWith(","u8);
        var followsValue =
            !followsComma && good.TrimEnd(Blanks) is not ([] or [.., (byte)'{' or (byte)'[' or (byte)':']);
        var token = followsComma ? next[1..].TrimStart(Blanks) : next;
        return (char)token[0] switch
        {
            '}' or ']' when followsComma => "there is a comma before the closing bracket",
            '/' or '#' => "JSON has no comments",
            '\'' or '\xe2' => "names and texts need straight double quotes",
            '}' or ']' => $"{(char)token[0]} closes nothing here, or a value is missing before it",
            _ when followsValue => $"a comma is missing before {Start(token)}, or that should not be there",
            '"' when rest[0] < ' ' => "a text has a line break or a tab, or lacks its closing quote",
            '"' when rest.Length < token.Length && token[..^rest.Length].LastIndexOf((byte)'"') == 0 =>
                "a backslash in a text must be doubled",
            '"' => $"a colon is missing before {Start(rest)}",
            _ =>
                $"{Start(token)} is not a value or a quoted name; values are texts in double quotes, numbers, true, false and null",
        };
    }

    private static string Start(ReadOnlySpan<byte> text)
    {
        var end = text[1..].IndexOfAny(Ends);
        return Words.Shorten(Encoding.UTF8.GetString(end < 0 ? text : text[..(end + 1)]).Trim(), 30);
    }

    private static int LineAt(ReadOnlySpan<byte> text, int at) => 1 + text[..at].Count((byte)'\n');

    private static int StartOfLine(ReadOnlySpan<byte> text, long line)
    {
        var start = 0;
        for (; line > 0; line--)
            start += text[start..].IndexOf((byte)'\n') + 1;
        return start;
    }
}
