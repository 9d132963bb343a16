using LvvSim.Building.Commands;
using LvvSim.Building.Inputs;
using LvvSim.Support;

namespace LvvSim.Building.Staleness;

/// <summary>
/// Tells by content which outputs are stale, and notes in the ledger how new ones were made. All its answers come
/// from one look at the files. Threads that share it lock it.
/// </summary>
internal sealed class Survey(Ledger ledger, FileIndex files, string root)
{
    private readonly Dictionary<Digest, HeaderSearch> _searches = [];
    private readonly List<Unit> _made = [];

    public FileIndex Files => files;

    /// <summary>The project, without links.</summary>
    public string Root { get; } = files.Folder(root)?.Path ?? root;

    public HeaderSearch SearchFor(Recipe recipe)
    {
        if (!_searches.TryGetValue(recipe.SearchIdentity, out var search))
            _searches[recipe.SearchIdentity] = search = new(files, recipe, Root);
        return search;
    }

    /// <summary>The source and every header that it may include.</summary>
    public List<Header> Closure(Unit unit) => SearchFor(unit.Recipe).ClosureOf(unit.Source);

    public static Digest SumOf(List<Header> headers)
    {
        var sum = default(Digest);
        foreach (var header in headers)
            sum += header.Identity;
        return sum;
    }

    public Digest KeyOf(Unit unit) => unit.Recipe.Identity.Then(Digest.Of(unit.Source)).Then(SumOf(InputsOf(unit)));

    /// <summary>For an output that is made of files alone, as the library is.</summary>
    public Digest KeyOf(string output, Digest command) =>
        ExtrasOf(output).Aggregate(command, (key, extra) => key.Then(files.StateOf(extra)));

    /// <summary>Whether the source itself has changed since the last build, which is quick to tell.</summary>
    public bool IsEdited(Unit unit) =>
        files.File(unit.Source) is { } now
        && ledger.Files.TryGetValue(now.Path, out var before)
        && before.Content != now.Content;

    public bool IsCurrent(Unit unit) => IsCurrent(unit.Output, KeyOf(unit));

    public bool IsCurrent(string output, Digest key) =>
        ledger.Outputs.TryGetValue(output, out var made)
        && made.Key == key
        && (made.Content is null || made.Content == files.File(output)?.Content);

    /// <summary>Those among the files that a tool has read which are not in <paramref name="expected"/>.</summary>
    public string[] Unexpected(Recipe recipe, IEnumerable<string> read, IEnumerable<Header> expected)
    {
        var search = SearchFor(recipe);
        var headers = read.Select(search.Open).OfType<Header>();
        return [.. headers.Except(expected).Select(header => header.File.Path)];
    }

    /// <param name="started">When the compiler was started, as <see cref="FileStamp.Now"/> gives it.</param>
    /// <param name="isEmpty">It compiles to nothing, and has no output.</param>
    public void Record(Unit unit, long started, string[] extras, string[] mends, bool isEmpty = false)
    {
        // A file that was not looked at beforehand may have changed since the compiler read it.
        var isDoubtful = extras.Except(ExtrasOf(unit.Output)).Any(extra => FileStamp.Of(extra).IsTooNewAt(started));
        var content = isEmpty ? null : (Digest?)(files.Written(unit.Output)?.Content ?? Digest.Of("missing"));
        ledger.Outputs[unit.Output] = new(default, content, extras, mends);
        if (!isDoubtful)
            ledger.Outputs[unit.Output] = new(KeyOf(unit), content, extras, mends);
        NeedsAnotherLook |= isDoubtful;
        ledger.HasChanged = true;
        _made.Add(unit);
    }

    /// <summary>For an output that is made of files alone.</summary>
    public void Record(string output, Digest command, string[] read)
    {
        var made = ledger.Outputs[output] = new(default, files.Written(output)?.Content, read, []);
        ledger.Outputs[output] = made with { Key = KeyOf(output, command) };
        ledger.HasChanged = true;
    }

    /// <summary>True if what was made may not be of the files as they are now.</summary>
    public bool NeedsAnotherLook { get; private set; }

    /// <summary>Strikes out what was compiled from a file that has changed meanwhile, even if it has changed back.</summary>
    /// <returns>The units that were struck out.</returns>
    public List<Unit> Conclude()
    {
        var changed = files.ChangedFiles();
        NeedsAnotherLook |= changed.Count > 0 || files.HasOtherNames();
        var spoilt =
            changed.Count == 0
                ? []
                : _made.FindAll(unit => InputsOf(unit).Exists(input => changed.Contains(input.File.Path)));
        foreach (var unit in spoilt)
            ledger.Outputs[unit.Output] = ledger.Outputs[unit.Output] with { Key = default };
        return spoilt;
    }

    private string[] ExtrasOf(string output) => ledger.Outputs.GetValueOrDefault(output)?.Extras ?? [];

    private List<Header> InputsOf(Unit unit) => SearchFor(unit.Recipe).ClosureOf(unit.Source, ExtrasOf(unit.Output));
}
