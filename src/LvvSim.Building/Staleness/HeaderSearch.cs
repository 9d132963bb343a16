using LvvSim.Building.Commands;
using LvvSim.Building.Inputs;

namespace LvvSim.Building.Staleness;

/// <summary>Where an #include leads.</summary>
/// <param name="Targets">Empty if nothing is found. Several for #include_next.</param>
/// <param name="IsMisspelt">It is found only as Windows would find it: in any letter case, and with backslashes.</param>
internal readonly record struct Link(Include Include, Header[] Targets, bool IsMisspelt);

/// <summary>A source or a header, as the commands with one list of folders see it.</summary>
internal sealed class Header(KnownFile file, KnownFolder folder, Digest identity, bool isSystems)
{
    public KnownFile File => file;

    public KnownFolder Folder => folder;

    /// <summary>Of its place and its content.</summary>
    public Digest Identity => identity;

    /// <summary>It comes with the compiler or the computer.</summary>
    public bool IsSystems => isSystems;

    public Link[]? Links { get; set; }

    /// <summary>The last walk that came by.</summary>
    public int Visit { get; set; }
}

/// <summary>
/// Finds all that a source may include, as the compiler would if every condition held. Unlike the compiler's own
/// list this is known beforehand, and changes when a header appears that was missing or that hides another.
/// </summary>
internal sealed class HeaderSearch
{
    private readonly FileIndex _files;
    private readonly Recipe _recipe;
    private readonly string _root;
    private readonly List<KnownFolder> _folders;
    private readonly List<KnownFolder> _systems;
    private readonly int _quotedOnly;
    private readonly Dictionary<string, List<int>> _holders = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<KnownFile, Header> _headers = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Include, Header[]> _found = [];
    private int _visit;

    /// <param name="root">Places count from here, so that a copy of the project has the same identities.</param>
    public HeaderSearch(FileIndex files, Recipe recipe, string root)
    {
        (_files, _recipe, _root) = (files, recipe, files.Folder(root)?.Path ?? root);
        _systems = Existing(recipe.SystemFolders);
        var quoted = Given("-iquote");
        _quotedOnly = quoted.Count;
        _folders = [.. quoted, .. Given("-I"), .. Given("-isystem"), .. _systems, .. Given("-idirafter")];
        foreach (var (place, folder) in _folders.Index())
        {
            foreach (var name in files.NamesIn(folder))
            {
                if (!_holders.TryGetValue(name, out var places))
                    _holders[name] = places = [];
                places.Add(place);
            }
        }

        // The compiler ignores an option that names one of its own folders.
        List<KnownFolder> Given(string option) => [.. Existing(recipe.ValuesOf(option)).Except(_systems)];
    }

    /// <summary>What the command includes before the source, seen as includes of a file in its working folder.</summary>
    public Link[] Preludes =>
        field ??= [
            .. _recipe
                .ValuesOf("-include")
                .Concat(_recipe.ValuesOf("-imacros"))
                .Select(name =>
                    Follow(new(name, IncludeKind.Quoted), _files.Folder(_recipe.Folder), mayBeMisspelt: true)
                ),
        ];

    /// <summary>Null if there is no such file.</summary>
    public Header? Open(string path)
    {
        var fullPath = Path.Combine(_recipe.Folder, path);
        var folder = _files.Folder(Path.GetDirectoryName(fullPath) ?? fullPath);
        return folder is null ? null : Open(folder, Path.GetFileName(fullPath));
    }

    public Link[] LinksOf(Header header)
    {
        if (header.Links is not null)
            return header.Links;
        var includes = header.File.Includes;
        return header.Links = Array.ConvertAll(includes, include =>
        {
            // A source that asks first means to do without.
            var isOptional = includes.Contains(include with { Kind = IncludeKind.Probe });
            return Follow(include, header.Folder, mayBeMisspelt: !header.IsSystems && !isOptional);
        });
    }

    /// <summary>The headers themselves and all that they lead to, each once.</summary>
    public List<Header> Closure(IEnumerable<Header> starts)
    {
        _visit++;
        var found = new List<Header>();
        foreach (var start in starts)
            Add(start);
        for (var next = 0; next < found.Count; next++)
        {
            foreach (var link in LinksOf(found[next]))
            {
                foreach (var target in link.Targets)
                    Add(target);
            }
        }

        return found;

        void Add(Header header)
        {
            if (header.Visit != _visit)
                found.Add(header);
            header.Visit = _visit;
        }
    }

    /// <summary>The source with its preludes, and all that these lead to.</summary>
    public List<Header> ClosureOf(string source, params IEnumerable<string> more) =>
        Closure([.. more.Prepend(source).Select(Open).OfType<Header>(), .. Preludes.SelectMany(link => link.Targets)]);

    private List<KnownFolder> Existing(IEnumerable<string> folders) =>
        [.. folders.Select(folder => _files.Folder(Path.Combine(_recipe.Folder, folder))).OfType<KnownFolder>()];

    private Header? Open(KnownFolder folder, string name)
    {
        if (_files.File(folder, name) is not { } file)
            return null;
        if (_headers.TryGetValue(file, out var known))
            return known;
        var place = Paths.IsWithin(file.Path, _root) ? file.Path[_root.Length..] : file.Path;
        return _headers[file] = new(file, folder, Digest.Of(place).Then(file.Content), IsSystems(folder));
    }

    private bool IsSystems(KnownFolder folder)
    {
        var isBelowOne = _systems.Exists(system => Paths.IsWithin(folder.Path, system.Path));
        while (isBelowOne && !_folders.Contains(folder))
            folder = folder.Parent;
        return isBelowOne && _systems.Contains(folder);
    }

    private Link Follow(Include include, KnownFolder? beside, bool mayBeMisspelt)
    {
        var near = include.Kind == IncludeKind.Angled ? null : Below(beside, include.Name);
        if (near is not null && include.Kind == IncludeKind.Quoted)
            return new(include, [near], false);
        if (!_found.TryGetValue(include, out var found))
            _found[include] = found = Search(include);
        if (near is not null)
            return new(include, [near, .. found], false);
        if (found.Length > 0 || !mayBeMisspelt || include.Kind is IncludeKind.Next or IncludeKind.Probe)
            return new(include, found, false);

        var name = include.Name.Replace('\\', '/');
        var folders = Candidates(name, include.Kind);
        if (include.Kind == IncludeKind.Quoted && beside is not null)
            folders = folders.Prepend(beside);
        var meant = folders.Select(folder => BelowInAnyCase(folder, name)).FirstOrDefault(header => header is not null);
        return meant is null ? new(include, [], false) : new(include, [meant], true);
    }

    private Header[] Search(Include include)
    {
        if (Path.IsPathRooted(include.Name))
            return Open(include.Name) is { } absolute ? [absolute] : [];
        var all = Candidates(include.Name, include.Kind).Select(folder => Below(folder, include.Name)).OfType<Header>();
        return include.Kind is IncludeKind.Quoted or IncludeKind.Angled ? [.. all.Take(1)] : [.. all];
    }

    /// <summary>The folders that hold the first part of the name, in any letter case.</summary>
    private IEnumerable<KnownFolder> Candidates(string name, IncludeKind kind)
    {
        var first = name.Split('/')[0];
        var places = first is "." or ".."
            ? Enumerable.Range(0, _folders.Count)
            : _holders.GetValueOrDefault(first) ?? [];
        var skipped = kind == IncludeKind.Angled ? _quotedOnly : 0;
        return places.Where(place => place >= skipped).Select(place => _folders[place]);
    }

    private Header? Below(KnownFolder? folder, string name)
    {
        var slash = name.LastIndexOf('/');
        if (slash >= 0)
            (folder, name) = (_files.Descend(folder, name[..slash]), name[(slash + 1)..]);
        return folder is not null && _files.NamesIn(folder).Contains(name) ? Open(folder, name) : null;
    }

    private Header? BelowInAnyCase(KnownFolder start, string name)
    {
        var steps = name.Split('/', StringSplitOptions.RemoveEmptyEntries);
        KnownFolder? folder = start;
        foreach (var (place, step) in steps.Index())
        {
            if (folder is null)
                return null;
            _files.NamesIn(folder);
            var real = step is "." or ".." ? step : folder.NameInAnyCase(step);
            if (real is null)
                return null;
            if (place == steps.Length - 1)
                return Open(folder, real);
            folder = _files.Descend(folder, real);
        }

        return null;
    }
}
