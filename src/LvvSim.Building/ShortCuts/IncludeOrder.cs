using LvvSim.Building.Inputs;
using LvvSim.Building.Staleness;

namespace LvvSim.Building.ShortCuts;

/// <summary>Tells which headers a file includes whatever its conditions come to, and what may be read before them.</summary>
internal sealed class IncludeOrder(HeaderSearch search)
{
    private readonly Dictionary<Header, Shape> _shapes = [];
    private readonly Dictionary<Header, Macros> _macros = [];

    /// <summary>The computer's own headers are not looked into.</summary>
    public IReadOnlySet<Header> CertainIn(Header header) =>
        header.IsSystems ? new HashSet<Header>() : ShapeOf(header).Certain;

    /// <summary>Including it a second time does nothing.</summary>
    public bool IsGuarded(Header header) => header.IsSystems || ShapeOf(header).IsGuarded;

    public Macros MacrosOf(Header header)
    {
        if (_macros.TryGetValue(header, out var known))
            return known;
        var outline = header.File.ReadOutline();
        return _macros[header] = Macros.Of(outline, outline.Parts);
    }

    /// <summary>All that may be read before <paramref name="wanted"/>, which the source is certain to include.</summary>
    /// <param name="ignored">Headers that do not count, with what they include.</param>
    public IEnumerable<(Macros Macros, bool IsSystems)> Before(
        Header source,
        Header wanted,
        IReadOnlySet<Header> ignored
    )
    {
        var seen = new HashSet<Header> { source };
        var waiting = new Stack<Header>([source]);
        while (waiting.TryPop(out var header))
        {
            IEnumerable<Header> included;
            if (CertainIn(header).Contains(wanted))
            {
                var shape = ShapeOf(header);
                var opening = shape.Outline.Parts[..shape.Reached[wanted]];
                yield return (Macros.Of(shape.Outline, opening), false);
                included = opening.SelectMany(part => TargetsOf(header, shape.Outline, part) ?? []);
            }
            else
            {
                yield return (MacrosOf(header), header.IsSystems);
                included = search.LinksOf(header).SelectMany(link => link.Targets);
            }

            foreach (var next in included.Where(next => !ignored.Contains(next) && seen.Add(next)))
                waiting.Push(next);
        }
    }

    /// <summary>One condition round the whole file, on a macro that it defines first of all.</summary>
    private static bool HasGuard(Outline outline)
    {
        if (
            outline.Parts
            is not [{ Kind: PartKind.If } test, { Kind: PartKind.Define } definition, .., { Kind: PartKind.EndIf }]
        )
            return false;
        var depth = 0;
        foreach (var part in outline.Parts[..^1])
        {
            depth +=
                part.Kind == PartKind.If ? 1
                : part.Kind == PartKind.EndIf ? -1
                : 0;
            if (depth == 0 || (depth == 1 && part.Kind is PartKind.Else or PartKind.ElseIf))
                return false;
        }

        return outline.Words(test).Where(word => word != "defined").SequenceEqual(outline.Words(definition).Take(1));
    }

    private Header[]? TargetsOf(Header header, Outline outline, Part part) =>
        Include.At(outline, part) is { } include
            ? Array.Find(search.LinksOf(header), link => link.Include == include).Targets
            : null;

    private Shape ShapeOf(Header header)
    {
        if (_shapes.TryGetValue(header, out var shape))
            return shape;
        var outline = header.File.ReadOutline();
        var hasGuard = HasGuard(outline);
        var saysOnce = outline.Parts.Exists(part =>
            part.Kind == PartKind.Pragma && outline.TextOf(part).SequenceEqual("once"u8)
        );
        // Known before it is filled, which ends a circle of includes.
        _shapes[header] = shape = new(outline, hasGuard || saysOnce);
        var at = hasGuard ? 1 : 0;
        while (at < outline.Parts.Count)
        {
            foreach (var certain in ReadItem(header, outline, ref at) ?? [])
            {
                shape.Certain.Add(certain);
                shape.Reached.TryAdd(certain, at);
            }
        }

        return shape;
    }

    /// <summary>The headers that one part, or one whole condition, is certain to include. Null if it cannot compile.</summary>
    private HashSet<Header>? ReadItem(Header header, Outline outline, ref int at)
    {
        var part = outline.Parts[at++];
        if (part.Kind == PartKind.If)
            return ReadBranches(header, outline, ref at);
        return (part.Kind, TargetsOf(header, outline, part)) switch
        {
            (PartKind.Include, []) => null,
            (PartKind.Include, [var target]) => [target, .. CertainIn(target)],
            _ => [],
        };
    }

    private HashSet<Header>? ReadBranches(Header header, Outline outline, ref int at)
    {
        HashSet<Header>? common = null;
        HashSet<Header>? branch = [];
        var hasElse = false;
        while (at < outline.Parts.Count)
        {
            var kind = outline.Parts[at].Kind;
            if (kind is not (PartKind.ElseIf or PartKind.Else or PartKind.EndIf))
            {
                var item = ReadItem(header, outline, ref at);
                branch = item is null || branch is null ? null : [.. branch, .. item];
                continue;
            }

            at++;
            common = common is null || branch is null ? common ?? branch : [.. common.Intersect(branch)];
            if (kind == PartKind.EndIf)
                return hasElse ? common : [];
            hasElse |= kind == PartKind.Else;
            branch = [];
        }

        return [];
    }

    private sealed record Shape(Outline Outline, bool IsGuarded)
    {
        public HashSet<Header> Certain { get; } = [];

        /// <summary>For each of those, how many parts have been read when it is certain.</summary>
        public Dictionary<Header, int> Reached { get; } = [];
    }
}
