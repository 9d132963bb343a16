using System.Text.Json;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Saves the widget tree, and compares it with a saved one. Files without a version are LVV's.</summary>
internal sealed class TreeSnapshots(Session session, Selector? root, bool geometry, int tolerance)
{
    public const int Version = 1;

    private static readonly string[] Compared = ["type", "name", "text", "visible", "clickable"],
        Geometry = ["x", "y", "width", "height"];

    private readonly List<string> _differences = [];
    private bool _fromLvv;

    public void Save(string path, TimeSpan? timeout = null) => AtomicFile.WriteText(path, Render(timeout));

    public void Expect(string path, TimeSpan? timeout)
    {
        if (tolerance < 0)
            throw new ArgumentException("the tolerance cannot be negative");
        var (references, shown) = (session.Options.References, Words.ShortPath(path));
        lock (references.Gate)
        {
            var exists = Path.Exists(path);
            if (references.ClaimWrite(path))
            {
                var text = Render(timeout);
                if (File.Exists(path) && File.ReadAllText(path) == text)
                    return;
                AtomicFile.WriteText(path, text);
                session.Notes.Add($"{(exists ? "updated" : "created")} {shown}");
                return;
            }

            if (!exists)
                throw new UiAssertionException(References.ExplainMissing(path));
        }

        var expected = TextFile.ReadJson(path);
        try
        {
            expected.CheckVersion(Version, optional: true);
            _fromLvv = expected.Field("version") is null;
            if (session.Retry(timeout, () => Matches(expected, timeout), TimeSpan.FromMilliseconds(50)))
                return;
        }
        catch (ArgumentException error)
        {
            throw new LvvSimException($"{shown} is not a usable tree snapshot: {error.Message}", error);
        }

        var more = _differences.Count > 15 ? $"\nand {_differences.Count - 15} more" : "";
        throw new UiAssertionException(
            $"the widget tree differs from {shown}\n{string.Join('\n', _differences.Take(15))}{more}"
        );
    }

    private WidgetTree Read(TimeSpan? timeout) =>
        WidgetTree.Read(
            session.Target,
            Detail.Brief,
            root is null ? null : session.Await(root, timeout, detail: Detail.Brief)
        );

    private string Render(TimeSpan? timeout)
    {
        var fields = ToJson(Read(timeout));
        fields.Insert(0, new("version", Version));
        return Json.Text(fields, indented: true) + "\n";
    }

    private JsonFields ToJson(WidgetTree node)
    {
        var fields = new JsonFields();
        foreach (var key in geometry ? [.. Compared, .. Geometry] : Compared)
            fields.Add(key, node.Widget.Json.GetProperty(key));
        return fields
            .With("layer", node.Widget.Parent == 0 ? node.Widget.Layer : null)
            .With("children", node.Children.Count == 0 ? null : node.Children.Select(ToJson));
    }

    private bool Matches(JsonElement expected, TimeSpan? timeout)
    {
        _differences.Clear();
        var actual = Read(timeout);
        Compare(expected, actual, actual.Widget.AutoPath);
        return _differences.Count == 0;
    }

    private void Compare(JsonElement expected, WidgetTree actual, string place)
    {
        var widget = actual.Widget;
        foreach (var key in Compared)
        {
            var (wanted, found) = (
                expected.Field(key) ?? throw new ArgumentException($"{place} lacks {key}"),
                widget.Json.GetProperty(key)
            );
            if (!JsonElement.DeepEquals(wanted, found) && !(_fromLvv && LvvWouldSay(key, wanted, widget)))
                Differ(key, wanted, found);
        }

        foreach (var key in geometry ? Geometry : [])
        {
            var wanted = expected.Int(key)
                ?? throw new ArgumentException($"{place} lacks {key}; write it again with geometry");
            if (Math.Abs((long)wanted - widget.Json.RequiredInt(key)) > tolerance)
                Differ(key, wanted, widget.Json.GetProperty(key));
        }

        // LVV saw no layers. What they hold shows as a difference only against our own files.
        var children = actual.Children.Where(child =>
            !_fromLvv
            || child.Widget.Parent != 0
            || expected.Items("children").Exists(item => item.Field("layer") is not null)
        );
        // Named children pair up by name, the rest in order.
        var waiting = children
            .GroupBy(child => child.Widget.Name)
            .ToDictionary(group => group.Key, group => new Queue<WidgetTree>(group));
        foreach (var child in expected.Items("children"))
        {
            var name = child.String("name") ?? "";
            if (waiting.GetValueOrDefault(name)?.TryDequeue(out var partner) == true)
                Compare(child, partner!, $"{place}/{Words.Shorten(partner!.Widget.AutoPath, 40)}");
            else
                _differences.Add(
                    $"{place}: missing {child.String("type")} {Words.Quote(name != "" ? name : child.String("text") ?? "")}"
                );
        }

        _differences.AddRange(
            waiting.Values.SelectMany(left => left).Select(extra => $"{place}: unexpected {extra.Widget}")
        );

        void Differ(string key, object wanted, object found) =>
            _differences.Add(
                $"{place}: {key} is {Words.Shorten(Json.Text(found), 80)}, expected {Words.Shorten(Json.Text(wanted), 80)}"
            );
    }

    private static bool LvvWouldSay(string key, JsonElement wanted, Widget widget) =>
        key switch
        {
            "type" => wanted.PlainText() == "obj" && !LvvTypes.Knows(widget.Type),
            "text" => wanted.PlainText() == "" && LvvTypes.MissesTextOf(widget.Type),
            "visible" => wanted.ValueKind == JsonValueKind.True && widget.Json.Bool("lvgl_visible") == true,
            _ => false,
        };
}
