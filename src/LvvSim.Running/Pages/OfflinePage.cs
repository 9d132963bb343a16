using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace LvvSim.Running.Pages;

/// <summary>One file that needs no server: its data as JSON, and the viewer that src/web builds.</summary>
internal static class OfflinePage
{
    private static readonly string? Script = Read("viewer.js");

    /// <summary>False in a checkout that was built without Node.js, which writes plain pages instead.</summary>
    public static bool HasViewer => Script is not null;

    /// <summary>Lets a page's security policy allow the viewer and no other script.</summary>
    public static string ScriptSource { get; } =
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script ?? "")))}'";

    public static void Write(TextWriter page, string title, Action writeData)
    {
        PlainPage.Begin(page, title, Read("viewer.css") ?? "", ScriptSource);
        page.Write("<body><noscript>This page needs JavaScript.</noscript>\n");
        writeData();
        page.Write($"<script>{Script}</script></body></html>\n");
    }

    /// <summary>The viewer finds it by its id, and parses it when it is first shown.</summary>
    public static void WriteData<T>(TextWriter page, string id, T value, JsonTypeInfo<T> type)
    {
        page.Write($"<script type=\"application/json\" id=\"{id}\">");
        page.Write(JsonSerializer.Serialize(value, type).Replace("<", "\\u003c", StringComparison.Ordinal));
        page.Write("</script>\n");
    }

    private static string? Read(string name)
    {
        var path = Path.Combine(AppContext.BaseDirectory, "web", name);
        // A browser hashes the script after it has normalised the line ends.
        return File.Exists(path) ? File.ReadAllText(path).Replace("\r\n", "\n", StringComparison.Ordinal) : null;
    }
}
