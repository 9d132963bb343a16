using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace LvvSim.Running.Tracing;

/// <summary>Puts a trace and its viewer into HTML that needs no server and no target.</summary>
internal static class TracePage
{
    private static readonly string Code = Resource("viewer.js");

    public static string Style { get; } = Resource("viewer.css");

    public static string Script => $"<script>{Code}</script>";

    /// <summary>Lets a page's security policy allow this script and no other.</summary>
    public static string ScriptHash { get; } =
        "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Code)));

    public static string Policy =>
        $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src '{ScriptHash}'";

    /// <summary>An element that the script turns into a viewer.</summary>
    public static string Embed(Trace trace)
    {
        var data = JsonSerializer.Serialize(trace, TraceJson.Instance.Trace);
        return $"<div class=\"trace\"><script type=\"application/json\">{data.Replace("<", "\\u003c", StringComparison.Ordinal)}</script></div>";
    }

    public static string Page(Trace trace) =>
        $"""
            <!doctype html>
            <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{WebUtility.HtmlEncode(trace.Index.Test)}</title><style>{Style}</style>
            <body class="trace-page"><h1>{WebUtility.HtmlEncode(trace.Index.Test)}</h1>{Embed(
                trace
            )}{Script}</body></html>

            """;

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(TracePage).Assembly.GetManifestResourceStream(name)!);
        // A browser hashes the script after it has normalised the line ends.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
