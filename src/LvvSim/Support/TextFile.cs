using System.Text;
using System.Text.Json;

namespace LvvSim.Support;

/// <summary>The one place that reads the text files users write.</summary>
internal static class TextFile
{
    private const int MaxBytes = 64 << 20;
    public const int MaxJsonDepth = 1000;

    public static string Read(string path, int maxBytes = MaxBytes)
    {
        try
        {
            if (new FileInfo(path).Length > maxBytes)
                throw new LvvSimException($"{path} is over {maxBytes >> 20} MB");
            var bytes = File.ReadAllBytes(path);
            return EncodingOf(bytes).GetString(bytes).TrimStart('\ufeff').ReplaceLineEndingsOnly();
        }
        catch (DecoderFallbackException error)
        {
            throw new LvvSimException(
                $"{path} is neither UTF-8 nor UTF-16 (at byte {error.Index}); save it as UTF-8",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new LvvSimException($"cannot read {path}: {error.Message}", error);
        }
    }

    public static JsonElement ReadJson(string path, int maxBytes = MaxBytes)
    {
        var text = Encoding.UTF8.GetBytes(Read(path, maxBytes));
        try
        {
            return JsonElement.Parse(text, new() { MaxDepth = MaxJsonDepth, AllowDuplicateProperties = false });
        }
        catch (JsonException error)
        {
            var (line, mistake) = JsonMistake.Find(text);
            throw new LvvSimException($"{Words.ShortPath(path)}:{line}: not valid JSON: {mistake}", error);
        }
    }

    /// <summary>For a file too long to hold in memory. A byte order mark is left out.</summary>
    public static Stream OpenAsUtf8(string path)
    {
        var file = File.OpenRead(path);
        var start = new byte[4];
        var encoding = EncodingOf(start.AsSpan(0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)));
        file.Position = start.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
        return encoding is UTF8Encoding ? file : Encoding.CreateTranscodingStream(file, encoding, Encoding.UTF8);
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xff, 0xfe, 0, 0, ..] => new UTF32Encoding(false, true, true),
            [0xff, 0xfe, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, true, true),
            [0xfe, 0xff, ..] or [0, not 0, ..] => new UnicodeEncoding(true, true, true),
            _ => new UTF8Encoding(true, true),
        };

    // string.ReplaceLineEndings would also change form feeds and U+2028 inside users' text.
    private static string ReplaceLineEndingsOnly(this string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
}
