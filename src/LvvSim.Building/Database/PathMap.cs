namespace LvvSim.Building.Database;

/// <summary>
/// Finds a database's paths on this computer. It may have been written on Windows, in a container, or before the
/// project was moved or copied.
/// </summary>
internal sealed class PathMap
{
    private const int Sampled = 3000;

    private readonly string _root;
    private readonly string? _oldRoot;
    private readonly Dictionary<string, string> _known = [];

    /// <param name="files">The database's sources, as <see cref="Absolute"/> gives them.</param>
    public PathMap(string root, IReadOnlyList<string> files)
    {
        _root = root;
        if (!files.Any(file => Paths.IsWithin(file, root)))
            _oldRoot = files
                .Take(Sampled)
                .Select(RootOf)
                .OfType<string>()
                .CountBy(folder => folder)
                .OrderByDescending(votes => votes.Value)
                .FirstOrDefault()
                .Key;
    }

    public static bool IsWindows(string path) => path is [_, ':', ..] or ['\\', '\\', ..];

    /// <summary>With forward slashes and without dots, as the computer that wrote it would have it.</summary>
    public static string Absolute(string path, string folder)
    {
        if (IsWindows(folder) || IsWindows(path))
            path = path.Replace('\\', '/');
        var steps = new List<string>();
        foreach (
            var step in (IsWindows(path) || path.StartsWith('/') ? path : $"{folder.Replace('\\', '/')}/{path}").Split(
                '/'
            )
        )
        {
            if (step == ".." && steps.Count > 1)
                steps.RemoveAt(steps.Count - 1);
            else if (steps.Count == 0 || step is not ("" or "." or ".."))
                steps.Add(step);
        }

        return steps is [""] ? "/" : string.Join('/', steps);
    }

    public string Local(string absolute)
    {
        if (!_known.TryGetValue(absolute, out var local))
            _known[absolute] = local = Find(absolute);
        return local;
    }

    private string Find(string absolute)
    {
        var isWindows = IsWindows(absolute);
        if (
            _oldRoot is not null
            && (absolute + "/").StartsWith(
                _oldRoot + "/",
                isWindows ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal
            )
        )
            return Paths.InAnyCase(_root, absolute[_oldRoot.Length..]);
        // Where WSL shows Windows's drives.
        var path =
            isWindows && !OperatingSystem.IsWindows()
                ? $"/mnt/{char.ToLowerInvariant(absolute[0])}{absolute[2..]}"
                : absolute;
        if (Path.Exists(path))
            return path;
        // A build file that was written on Windows or macOS may spell a folder in another way than it is.
        var respelt = path.StartsWith('/') ? Path.GetFullPath(Paths.InAnyCase("/", path.Replace('\\', '/'))) : path;
        return Path.Exists(respelt) ? respelt : InOwnSdk(absolute) ?? path;
    }

    /// <summary>The same file in this computer's ESP-IDF or PlatformIO.</summary>
    private static string? InOwnSdk(string path)
    {
        var platformIo = Environment.GetEnvironmentVariable("PLATFORMIO_CORE_DIR")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".platformio");
        return Below(platformIo, "/.platformio/")
            ?? Below(Environment.GetEnvironmentVariable("IDF_PATH") + "/components", "/components/");

        string? Below(string folder, string mark) =>
            path.Split(mark, 2) is [_, var rest] && Path.Exists($"{folder}/{rest}")
                ? Path.GetFullPath($"{folder}/{rest}")
                : null;
    }

    /// <summary>The folder that stood for the project, if the end of the path is a file of it.</summary>
    private string? RootOf(string file)
    {
        for (var at = file.IndexOf('/', StringComparison.Ordinal); at >= 0; at = file.IndexOf('/', at + 1))
        {
            var here = IsWindows(file) ? Paths.InAnyCase(_root, file[at..]) : _root + file[at..];
            if (File.Exists(here) || File.Exists(Sketch.Behind(here)))
                return file[..at];
        }

        return null;
    }
}
