using LvvSim.Building.Commands;
using LvvSim.Building.Compiling;
using LvvSim.Building.Inputs;
using LvvSim.Building.Staleness;

namespace LvvSim.Building.ShortCuts;

/// <summary>A header to precompile, and the units that get it before their first line.</summary>
/// <param name="Path">Includes the recipe's preludes and the header.</param>
/// <param name="Read">The files that the compiler reads for it.</param>
internal sealed record SharedHeader(Recipe Recipe, string Path, Needs Needs, List<string> Read, List<Unit> Users);

/// <summary>
/// Chooses large headers that many sources include. A source gets one early only if it is certain to include it
/// anyway, and if nothing that comes before the header could change it or be changed by it.
/// </summary>
internal sealed class SharedHeaders(Survey survey, string scratch, CancellationToken cancellation)
{
    /// <summary>Precompiling takes about as long as reading a header this many times.</summary>
    private const int Cost = 3;
    private const int FewestUsers = 5;
    private const int SmallestBytes = 300_000;
    private const int MaxTries = 8;

    /// <param name="units">They share a recipe.</param>
    public List<SharedHeader> Choose(List<Unit> units)
    {
        // Clang judges a precompiled header by the times of its files, which no cache keeps.
        if (
            units.Count < FewestUsers
            || units[0].Recipe is not { IsGcc: true } recipe
            || recipe.ValuesOf("-imacros").Any()
        )
            return [];
        HeaderSearch search;
        IncludeOrder order;
        Dictionary<Header, List<Unit>> users;
        Dictionary<Header, long> sizes;
        lock (survey)
        {
            search = survey.SearchFor(recipe);
            order = new(search);
            users = UsersByHeader(units, search, order);
            sizes = users.Keys.ToDictionary(
                header => header,
                header => search.Closure([header]).Sum(each => each.File.Stamp.Size)
            );
        }

        var chosen = new List<SharedHeader>();
        for (var tries = 0; tries < MaxTries; tries++)
        {
            var worthIt = users.Where(entry => entry.Value.Count >= FewestUsers && sizes[entry.Key] >= SmallestBytes);
            var (best, wanting) = worthIt
                .OrderByDescending(entry => (entry.Value.Count - Cost) * sizes[entry.Key])
                .ThenBy(entry => entry.Key.Identity.Value)
                .FirstOrDefault();
            if (best is null)
                break;
            users.Remove(best);
            if (Share(best, wanting, search, order) is not { } shared)
                continue;
            chosen.Add(shared);
            var served = shared.Users.ToHashSet();
            foreach (var others in users.Values)
                others.RemoveAll(served.Contains);
        }

        return chosen;
    }

    private static Dictionary<Header, List<Unit>> UsersByHeader(
        List<Unit> units,
        HeaderSearch search,
        IncludeOrder order
    )
    {
        var users = new Dictionary<Header, List<Unit>>();
        foreach (var unit in units)
        {
            var certain = search.Open(unit.Source) is { } source ? order.CertainIn(source) : new HashSet<Header>();
            foreach (var header in certain.Where(order.IsGuarded))
            {
                if (!users.TryGetValue(header, out var list))
                    users[header] = list = [];
                list.Add(unit);
            }
        }

        return users.Where(entry => entry.Value.Count >= FewestUsers).ToDictionary();
    }

    private SharedHeader? Share(Header header, List<Unit> wanting, HeaderSearch search, IncludeOrder order)
    {
        var recipe = wanting[0].Recipe;
        var text = string.Concat(search.Preludes.SelectMany(link => link.Targets).Append(header).Select(Directive));
        // The name is the same in each copy of the project, as the commands then are.
        var path = Path.Combine(scratch, $"shared-{Digest.Of([text, .. recipe.Words])}.h");
        Tools.WriteIfChanged(path, text);
        Needs needs;
        lock (survey)
            needs = Needs.Of(search, search.ClosureOf(header.File.Path), scratch);
        string[] listing = [.. needs.Options(recipe), "-M", "-MF", path + ".d", "-x", recipe.IsCxx ? "c++" : "c", path];
        if (!Tools.Run([.. recipe.Words, .. listing], recipe.Folder, cancellation: cancellation).Succeeded)
            return null;
        var read = DependencyFile.Read(path + ".d").Skip(1).ToList();
        lock (survey)
        {
            var parts = read.Select(search.Open).OfType<Header>().ToHashSet();
            var early = new EarlyHeader(header, parts, order, recipe.IsCxx);
            var fit = wanting.FindAll(unit => early.Suits(search.Open(unit.Source)!));
            return fit.Count < FewestUsers ? null : new(recipe, path, needs, read, fit);
        }
    }

    private string Directive(Header header)
    {
        var isOutside = header.IsSystems || !Paths.IsWithin(header.File.Path, survey.Root);
        var name = isOutside ? header.File.Path : Path.GetRelativePath(scratch, header.File.Path);
        return $"#include \"{name}\"\n";
    }

    /// <summary>A header that is to be read before all else.</summary>
    private sealed class EarlyHeader
    {
        private readonly Header _header;
        private readonly HashSet<Header> _parts;
        private readonly IncludeOrder _order;
        private readonly Macros _all = new();
        private readonly Macros _own = new();
        private readonly Dictionary<Macros, bool> _verdicts = [];
        private readonly bool _mayFollowCode;

        public EarlyHeader(Header header, HashSet<Header> parts, IncludeOrder order, bool isCxx)
        {
            (_header, _parts, _order) = (header, parts, order);
            foreach (var part in parts)
            {
                _all.Add(order.MacrosOf(part));
                if (!part.IsSystems)
                    _own.Add(order.MacrosOf(part));
            }

            // In C++ earlier declarations may change the meaning of a header, unless it is written for C too.
            _mayFollowCode = !isCxx || header.IsSystems || !_own.Mentioned.Overlaps(["template", "class", "namespace"]);
        }

        public bool Suits(Header source) =>
            !_parts.Contains(source)
            && _order.Before(source, _header, _parts).All(before => MayFollow(before.Macros, before.IsSystems));

        private bool MayFollow(Macros before, bool isSystems)
        {
            if (_verdicts.TryGetValue(before, out var known))
                return known;
            var isUntouched = !before.Mentioned.Overlaps(_own.Defined);
            // The computer's headers may come in any order among themselves.
            if (isSystems)
                return _verdicts[before] = isUntouched && !before.Defined.Overlaps(_own.Tested);
            var sharesMacros = _all.Mentioned.Overlaps(before.Defined) || _all.Defined.Overlaps(before.Tested);
            return _verdicts[before] =
                isUntouched && !sharesMacros && !before.HasHiddenEffect && (_mayFollowCode || !before.HasCode);
        }
    }
}
