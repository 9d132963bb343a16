using LvvSim.Support;

namespace LvvSim.Building.Inputs;

/// <summary>The names in a folder, as they were when it was listed.</summary>
internal sealed class KnownFolder
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = FileAttributes.None };

    private readonly FileStamp _stamp;
    private readonly bool _isSettled;

    /// <param name="path">No part of it is a link.</param>
    public KnownFolder(string path, KnownFolder? parent)
    {
        Path = path;
        Parent = parent ?? this;
        _stamp = FileStamp.Of(path);
        _isSettled = !_stamp.IsTooNewAt(FileStamp.Now);
    }

    public string Path { get; }

    public KnownFolder Parent { get; }

    /// <summary>Listed when it is first needed, since most folders are only passed through.</summary>
    public HashSet<string> Names => field ??= List(Path);

    public Dictionary<string, KnownFile?> Files { get; } = [];

    public Dictionary<string, KnownFolder?> Folders { get; } = [];

    /// <summary>The entry that Windows or macOS would take the name for.</summary>
    public string? NameInAnyCase(string name) =>
        Names.Contains(name)
            ? name
            : Names.Where(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)).Min(StringComparer.Ordinal);

    /// <summary>Hidden files come and go, as those of editors do.</summary>
    public bool HasOtherNames()
    {
        if (_isSettled && FileStamp.Of(Path) == _stamp)
            return false;
        var difference = List(Path);
        difference.SymmetricExceptWith(Names);
        return difference.Any(name => !name.StartsWith('.'));
    }

    private static HashSet<string> List(string path)
    {
        try
        {
            var entries = new System.IO.Enumeration.FileSystemEnumerable<string>(
                path,
                (ref entry) => entry.FileName.ToString(),
                Everything
            );
            return new(entries, StringComparer.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
