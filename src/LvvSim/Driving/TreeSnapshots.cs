using System.Text.Json;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Saves the widget tree, and compares it with a saved one. Files without a version are LVV's.</summary>
/// <remarks>Those, and files of version 1, hold widgets as LVGL stores them. Later ones hold what is drawn.</remarks>
internal sealed class TreeSnapshots(Session session, Selector? root, bool geometry, int tolerance)
{
    public const int Version = 2;

    private readonly List<string> _differences = [];
    private bool _fromLvv;
    private bool _isAsStored;

    public void Save(string path, TimeSpan? timeout = null) => AtomicFile.WriteText(path, Render(timeout));

    public void Expect(string path, TimeSpan? timeout)
    {
        if (tolerance < 0)
            throw new BadInputException("the tolerance cannot be negative");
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
                throw Failure(path, References.ExplainMissing(path));
        }

        var json = TextFile.ReadJson(path);
        try
        {
            json.CheckVersion(Version, optional: true);
            var expected = TypedJson.Read(json, SnapshotJson.Instance.SavedWidget);
            _fromLvv = expected.Version is null;
            _isAsStored = expected.Version is null or 1;
            if (session.Retry(timeout, () => Matches(expected, timeout), TimeSpan.FromMilliseconds(50)))
                return;
        }
        catch (BadInputException error)
        {
            throw new LvvSimException($"{shown} is not a usable tree snapshot: {error.Message}", error);
        }

        var more = _differences.Count > 15 ? $"\nand {_differences.Count - 15} more" : "";
        throw Failure(path, $"the widget tree differs from {shown}\n{string.Join('\n', _differences.Take(15))}{more}");
    }

    /// <summary>Throws unless the file is a snapshot that could be a reference.</summary>
    public static void Check(string path)
    {
        try
        {
            var json = TextFile.ReadJson(path);
            json.CheckVersion(Version);
            TypedJson.Read(json, SnapshotJson.Instance.SavedWidget);
        }
        catch (BadInputException error)
        {
            throw new LvvSimException($"{Words.ShortPath(path)} is not a usable tree snapshot: {error.Message}", error);
        }
    }

    /// <summary>Also keeps the tree as it is among the test's results, where it can be approved.</summary>
    private UiAssertionException Failure(string reference, string message)
    {
        _isAsStored = false;
        var text = Render(TimeSpan.Zero);
        var name = Path.GetFileNameWithoutExtension(reference);
        var copy = session.Changes.Count == 0 ? "" : $".{session.Changes.Count + 1}";
        string PathOf(string role) => Path.Combine(session.Options.ResultsFolder, $"{name}.{role}{copy}.json");
        session.TryKeep(() =>
        {
            if (File.Exists(reference))
                AtomicFile.WriteText(PathOf("expected"), TextFile.Read(reference));
            AtomicFile.WriteText(PathOf("actual"), text);
            session.Changes.Add(new(reference, References.HashOf(reference), PathOf("actual"), null, 100));
        });
        return new(message);
    }

    private WidgetTree Read(TimeSpan? timeout) =>
        WidgetTree.Read(
            session.Target,
            Detail.Brief,
            root is null ? null : session.Await(root, timeout, detail: Detail.Brief),
            withExtras: !_isAsStored
        );

    private string Render(TimeSpan? timeout)
    {
        var tree = Read(timeout).RequireShallow();
        return JsonSerializer.Serialize(ToSaved(tree) with { Version = Version }, SnapshotJson.Instance.SavedWidget)
            + "\n";
    }

    private SavedWidget ToSaved(WidgetTree node)
    {
        var widget = node.Widget;
        var saved = new SavedWidget(widget.Type, widget.Name, widget.Text, widget.Visible, widget.Clickable)
        {
            Layer = widget.Parent == 0 ? widget.Layer : null,
            Children = node.Children.Count == 0 ? null : node.Children.ConvertAll(ToSaved),
        };
        var box = widget.Box;
        return geometry ? saved with { X = box.X, Y = box.Y, Width = box.Width, Height = box.Height } : saved;
    }

    private bool Matches(SavedWidget expected, TimeSpan? timeout)
    {
        _differences.Clear();
        var actual = Read(timeout);
        Compare(expected, actual, actual.Widget.AutoPath);
        return _differences.Count == 0;
    }

    private void Compare(SavedWidget expected, WidgetTree actual, string place)
    {
        CompareOwn(expected, actual.Widget, place);
        var wanted = expected.Children ?? [];
        // LVV saw no layers. What they hold shows as a difference only against our own files.
        var layersCount = !_fromLvv || wanted.Any(child => child.Layer is not null);
        // Named children pair up by name, the rest in order.
        var waiting = actual
            .Children.Where(child => layersCount || child.Widget.Parent != 0)
            .Where(child => !_isAsStored || child.Widget.Display == actual.Widget.Display)
            .GroupBy(child => child.Widget.Name)
            .ToDictionary(group => group.Key, group => new Queue<WidgetTree>(group));
        foreach (var child in wanted)
        {
            if (waiting.GetValueOrDefault(child.Name)?.TryDequeue(out var partner) == true)
                Compare(child, partner!, $"{place}/{Words.Shorten(partner!.Widget.AutoPath, 40)}");
            else
                _differences.Add(
                    $"{place}: missing {child.Type} {Words.Quote(child.Name != "" ? child.Name : child.Text)}"
                );
        }

        _differences.AddRange(
            waiting.Values.SelectMany(left => left).Select(extra => $"{place}: unexpected {extra.Widget}")
        );
    }

    private void CompareOwn(SavedWidget expected, Widget widget, string place)
    {
        Check(
            "type",
            expected.Type,
            widget.Type,
            lvvWouldSaySo: expected.Type == "obj" && !LvvTypes.Knows(widget.Type)
        );
        Check("name", expected.Name, widget.Name);
        Check(
            "text",
            expected.Text,
            _isAsStored ? widget.StoredText : widget.Text,
            lvvWouldSaySo: expected.Text == "" && LvvTypes.MissesTextOf(widget.Type)
        );
        Check(
            "visible",
            expected.Visible,
            widget.Visible || (_isAsStored && (widget.IsBlank || widget.IsInCorner)),
            lvvWouldSaySo: _fromLvv && expected.Visible && widget.State.LvglVisible
        );
        Check("clickable", expected.Clickable, widget.Clickable);
        if (!geometry)
            return;
        var box = _isAsStored ? widget.LaidOut : widget.Box;
        CheckNear("x", expected.X, box.X);
        CheckNear("y", expected.Y, box.Y);
        CheckNear("width", expected.Width, box.Width);
        CheckNear("height", expected.Height, box.Height);

        void Check(string key, object wanted, object found, bool lvvWouldSaySo = false)
        {
            if (!wanted.Equals(found) && !(_fromLvv && lvvWouldSaySo))
                _differences.Add($"{place}: {key} is {Show(found)}, expected {Show(wanted)}");
        }

        void CheckNear(string key, int? wanted, int found)
        {
            if (wanted is null)
                throw new BadInputException($"{place} lacks {key}; write it again with geometry");
            if (Math.Abs((long)wanted - found) > tolerance)
                Check(key, wanted, found);
        }

        static string Show(object value) => Words.Shorten(Json.Text(value), 80);
    }
}
