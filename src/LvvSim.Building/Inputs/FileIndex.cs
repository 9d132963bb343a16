using LvvSim.Support;

namespace LvvSim.Building.Inputs;

/// <summary>
/// One look at the file system. Each file and folder is read when it is first asked for, and stays as it was then.
/// For one thread at a time.
/// </summary>
/// <param name="earlier">What is known from before. A file whose stamp proves it the same is not read again.</param>
internal sealed class FileIndex(Dictionary<string, KnownFile> earlier)
{
    private const int MaxLinks = 40;

    private readonly Dictionary<string, KnownFolder> _tops = [];
    private readonly Dictionary<string, KnownFolder?> _byPath = [];

    /// <summary>The paths that were asked for and are a link to a folder, or are not what was wanted.</summary>
    private readonly Dictionary<string, FileStamp> _detours = [];
    private readonly HashSet<KnownFolder> _listed = [];
    private int _linksFollowed;

    /// <summary>The files that have been asked for, by their path.</summary>
    public Dictionary<string, KnownFile> Files { get; } = [];

    /// <summary>Whether it knows more than it was given.</summary>
    public bool HasRead { get; private set; }

    /// <summary>Another look, which knows what this one has learnt.</summary>
    public FileIndex Again()
    {
        var known = new Dictionary<string, KnownFile>(earlier);
        foreach (var (path, file) in Files)
            known[path] = file;
        return new(known);
    }

    /// <summary>Null if there is no such file.</summary>
    public KnownFile? File(string fullPath) =>
        Folder(Path.GetDirectoryName(fullPath) ?? fullPath) is { } folder
            ? File(folder, Path.GetFileName(fullPath))
            : null;

    public KnownFile? File(KnownFolder folder, string name)
    {
        if (folder.Files.TryGetValue(name, out var known))
            return known;
        var path = Path.Join(folder.Path, name);
        var stamp = FileStamp.Of(path);
        if (stamp.Kind != EntryKind.File)
        {
            _detours[path] = Identity(stamp);
            return folder.Files[name] = null;
        }

        if (!earlier.TryGetValue(path, out known) || !known.IsSettled || known.Stamp != stamp)
            (known, HasRead) = (KnownFile.Read(path, stamp), true);
        return folder.Files[name] = Files[path] = known;
    }

    /// <summary>Reads a file that this build has just written.</summary>
    public KnownFile? Written(string fullPath)
    {
        var folder = Folder(Path.GetDirectoryName(fullPath)!);
        var name = Path.GetFileName(fullPath);
        if (folder is null)
            return null;
        folder.Files.Remove(name);
        _detours.Remove(Path.Join(folder.Path, name));
        return File(folder, name);
    }

    /// <summary>Null if there is no such folder.</summary>
    public KnownFolder? Folder(string fullPath)
    {
        if (_byPath.TryGetValue(fullPath, out var known))
            return known;
        var top = Path.GetPathRoot(fullPath)!;
        if (!_tops.TryGetValue(top, out known))
            _tops[top] = known = new(top, null);
        return _byPath[fullPath] = Descend(known, fullPath[top.Length..]);
    }

    /// <summary>As the system goes: after a link, .. leads above where the link points.</summary>
    public KnownFolder? Descend(KnownFolder? folder, string relativePath)
    {
        foreach (
            var step in relativePath.Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries)
        )
        {
            if (folder is not null && step != ".")
                folder = step == ".." ? folder.Parent : Child(folder, step);
        }

        return folder;
    }

    /// <summary>The names in a folder. Asking through here makes a new name count as a change.</summary>
    public HashSet<string> NamesIn(KnownFolder folder)
    {
        _listed.Add(folder);
        return folder.Names;
    }

    /// <summary>A file's content, a folder's sources and headers, or that there is neither.</summary>
    public Digest StateOf(string fullPath)
    {
        if (File(fullPath) is { } file)
            return file.Content;
        if (Folder(fullPath) is not { } folder)
            return default;
        var code = NamesIn(folder).Where(name => !name.StartsWith('.') && ProjectFiles.IsCode(name));
        return Digest.Of(code.Order(StringComparer.Ordinal));
    }

    public HashSet<string> ChangedFiles() =>
        [.. Files.Values.Where(file => file.HasChanged()).Select(file => file.Path)];

    /// <summary>True if looking for a file might now find another, or one that was not there.</summary>
    public bool HasOtherNames() =>
        _detours.Any(detour => Identity(FileStamp.Of(detour.Key)) != detour.Value)
        || _listed.Any(folder => folder.HasOtherNames());

    private static FileStamp Identity(FileStamp stamp) => new(stamp.Kind, 0, 0, 0, stamp.Inode);

    private KnownFolder? Child(KnownFolder folder, string name)
    {
        if (folder.Folders.TryGetValue(name, out var known))
            return known;
        var path = Path.Join(folder.Path, name);
        var stamp = FileStamp.Of(path);
        var target = stamp.Kind == EntryKind.Folder ? new DirectoryInfo(path).LinkTarget : null;
        if (stamp.Kind == EntryKind.Folder && target is null)
            return folder.Folders[name] = new(path, folder);
        _detours[path] = Identity(stamp);
        if (target is null || _linksFollowed == MaxLinks)
            return folder.Folders[name] = null;
        _linksFollowed++;
        known = Path.IsPathRooted(target) ? Folder(target) : Descend(folder, target);
        _linksFollowed--;
        return folder.Folders[name] = known;
    }
}
