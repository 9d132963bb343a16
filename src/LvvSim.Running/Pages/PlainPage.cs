using System.Net;

namespace LvvSim.Running.Pages;

/// <summary>A page of texts and pictures, with no script.</summary>
internal static class PlainPage
{
    private const string Style = """
        :root { color-scheme: light dark }
        body { font: 15px/1.5 system-ui, sans-serif; max-width: 1200px; margin: 2rem auto; padding: 0 1rem }
        pre { background: #8881; padding: .7rem; border-radius: 6px; white-space: pre-wrap; overflow-wrap: anywhere }
        section { display: grid; grid-template-columns: repeat(auto-fill, minmax(340px, 1fr)); gap: 1rem }
        figure { margin: 0 } img { max-width: 100%; border: 1px solid #8884 }
        """;

    public static void Begin(TextWriter page, string title, string style = Style, string scripts = "'none'") =>
        page.Write(
            $"""
            <!doctype html>
            <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src {scripts}">
            <title>{WebUtility.HtmlEncode(title)}</title><style>{style}</style>

            """
        );

    /// <summary>Nothing for an empty text.</summary>
    public static string Element(string tag, string? text) =>
        string.IsNullOrEmpty(text) ? "" : $"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>";

    public static string Figure(byte[]? png, string title, string? text = null)
    {
        var picture = png is null ? "" : $"<img alt=\"\" src=\"data:image/png;base64,{Convert.ToBase64String(png)}\">";
        return $"<figure>{Element("h3", title)}{picture}{Element("pre", text)}</figure>";
    }

    public static string Section(IEnumerable<string> figures) => $"<section>{string.Concat(figures)}</section>\n";
}
