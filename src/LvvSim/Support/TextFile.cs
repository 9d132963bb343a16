using System.Text;
using System.Text.Json;

namespace LvvSim.Support;

/// <summary>The one place that reads the text files users write.</summary>
internal static class TextFile
{
    private const int MaxBytes = 64 << 20;
    public const int MaxJsonDepth = 1000;

    public static string Read(string path) => ReadUpTo(MaxBytes, path);

    public static JsonElement ReadJson(string path) => ReadJsonUpTo(MaxBytes, path);

    private static string ReadUpTo(int maxBytes, string path)
    {
        try
        {
            if (new FileInfo(path).Length > maxBytes)
                throw new LvvSimException($"{path} is over {maxBytes >> 20} MB");
            var bytes = File.ReadAllBytes(path);
            Encoding encoding = bytes switch
            {
                [0xff, 0xfe, 0, 0, ..] => new UTF32Encoding(false, true, true),
                [0xff, 0xfe, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, true, true),
                [0xfe, 0xff, ..] or [0, not 0, ..] => new UnicodeEncoding(true, true, true),
                _ => new UTF8Encoding(true, true),
            };
            return encoding.GetString(bytes).TrimStart('\ufeff').ReplaceLineEndingsOnly();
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

    public static JsonElement ReadJsonUpTo(int maxBytes, string path)
    {
        try
        {
            return JsonElement.Parse(
                ReadUpTo(maxBytes, path),
                new() { MaxDepth = MaxJsonDepth, AllowDuplicateProperties = false }
            );
        }
        catch (JsonException error)
        {
            throw new LvvSimException($"{path} is not valid JSON: {error.Message}", error);
        }
    }

    // string.ReplaceLineEndings would also change form feeds and U+2028 inside users' text.
    private static string ReplaceLineEndingsOnly(this string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
}
