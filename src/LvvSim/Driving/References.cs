using System.Collections.Concurrent;
using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim.Driving;

internal enum ReferenceMode
{
    CreateMissing,

    /// <summary>In CI a missing reference would compare nothing, so it fails.</summary>
    Required,
    Update,
}

/// <summary>The folder of reference files, shared by all the tests of a run.</summary>
internal sealed class References(string folder, ReferenceMode mode)
{
    private const long CachedPixels = 8 << 20;

    private readonly ConcurrentDictionary<string, (FileStamp Stamp, Frame Frame)> _decoded = new();
    private readonly ConcurrentDictionary<string, bool> _updated = new(),
        _used = new();

    public static bool InCi =>
        Environment.GetEnvironmentVariable("CI")?.ToLowerInvariant() is not (null or "" or "0" or "false");

    public static ReferenceMode ModeFor(bool update, bool ci) =>
        update ? ReferenceMode.Update
        : ci ? ReferenceMode.Required
        : ReferenceMode.CreateMissing;

    public string Folder { get; } = Path.GetFullPath(folder);

    /// <summary>Held while a reference is looked for and written, so that parallel tests agree on who writes it.</summary>
    public Lock Gate { get; } = new();

    /// <summary>The references that tests have named.</summary>
    public ICollection<string> Used => _used.Keys;

    /// <summary>Throws for a path that may not be used.</summary>
    public Action<string>? Guard { get; init; }

    /// <summary>Finds a reference by a name relative to the folder; <paramref name="extension"/> is added if missing.</summary>
    public string PathOf(string name, string? extension = null)
    {
        if (string.IsNullOrWhiteSpace(name))
            throw new BadInputException("a reference needs a name");
        if (name.Contains('\0', StringComparison.Ordinal))
            throw new BadInputException("a reference's name cannot hold a null character");
        if (extension is not null && !name.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
            name += extension;
        var path = Path.GetFullPath(name, Folder);
        // Given "ref_images/a.png", LVV wrote ref_images/ref_images/a.png; only such an existing file keeps that meaning.
        if (!File.Exists(path))
            path = PathThroughFolder(name) ?? path;
        Guard?.Invoke(path);
        var climbs =
            !Path.IsPathRooted(name)
            && Path.GetRelativePath(Folder, path).Split(Path.DirectorySeparatorChar)[0] == "..";
        if (climbs && (mode == ReferenceMode.Update || !File.Exists(path)))
        {
            throw new BadInputException(
                $"the reference {Words.Quote(name)} would be written outside {Words.ShortPath(Folder)}; name it without \"..\""
            );
        }

        _used[path] = true;
        return path;
    }

    /// <summary>Null for a missing file.</summary>
    public static string? HashOf(string path) =>
        File.Exists(path)
            ? Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)))
            : null;

    /// <summary>
    /// True if the caller is to write the reference if it differs. Under --update that is so once a run: later
    /// uses compare with it, or two tests could take turns overwriting one file and both pass.
    /// </summary>
    public bool ClaimWrite(string path) =>
        (mode == ReferenceMode.Update && _updated.TryAdd(path, true))
        || (mode != ReferenceMode.Required && !Path.Exists(path));

    public static string ExplainMissing(string path) =>
        $"the reference {Words.ShortPath(path)} does not exist\nrun with --update to write it, and commit it";

    public Frame Load(string path)
    {
        var stamp = FileStamp.Of(path);
        if (stamp.Kind != EntryKind.File || stamp.IsTooNewAt(FileStamp.Now))
            return Png.Load(path);
        if (_decoded.TryGetValue(path, out var known) && known.Stamp == stamp)
            return known.Frame;
        var frame = Png.Load(path);
        if (_decoded.Values.Sum(other => (long)other.Frame.Pixels.Length) > CachedPixels)
            _decoded.Clear();
        _decoded[path] = (stamp, frame);
        return frame;
    }

    public void Save(string path, Frame frame)
    {
        Png.Save(frame, path);
        _decoded.TryRemove(path, out _);
    }

    /// <summary>For a name that begins with the folder's own name, or with its path from the working directory.</summary>
    private string? PathThroughFolder(string name)
    {
        var folder = Path.TrimEndingDirectorySeparator(Folder);
        var own = Path.GetFileName(folder) + "/";
        if (name.StartsWith(own, StringComparison.Ordinal))
            return Path.GetFullPath(name[own.Length..], Folder);
        var path = Path.GetFullPath(name);
        var entersFolder = !(Environment.CurrentDirectory + Path.DirectorySeparatorChar).StartsWith(
            folder + Path.DirectorySeparatorChar,
            StringComparison.Ordinal
        );
        return entersFolder && path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            ? path
            : null;
    }
}
