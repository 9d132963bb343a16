namespace LvvSim.Support;

internal static class Sandbox
{
    private const int MaxLinks = 40;

    /// <summary>True if <paramref name="path"/> lies in <paramref name="folder"/> once every link on the way is followed.</summary>
    public static bool Contains(string folder, string path)
    {
        var relative = Path.GetRelativePath(Real(folder), Real(path));
        return relative != ".."
            && !relative.StartsWith(".." + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            && !Path.IsPathRooted(relative);
    }

    /// <summary>With every link followed. Works for files that do not exist yet, and for links that lead nowhere yet.</summary>
    public static string Real(string path)
    {
        var full = Path.GetFullPath(path);
        var real = Path.GetPathRoot(full)!;
        var parts = new Stack<string>(Split(full[real.Length..]));
        var links = 0;
        while (parts.TryPop(out var part))
        {
            // Here ".." can only come from a link, and must be taken from where that link really is.
            var next = Path.GetFullPath(Path.Combine(real, part));
            if (new FileInfo(next).LinkTarget is not { } destination)
            {
                real = next;
                continue;
            }

            if (++links > MaxLinks)
                throw new BadInputException($"{path} leads through a loop of links");
            var root = Path.GetPathRoot(destination) ?? "";
            if (root != "")
                real = root;
            foreach (var step in Split(destination[root.Length..]))
                parts.Push(step);
        }

        return real;

        static IEnumerable<string> Split(string text) =>
            text.Split(
                    [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                    StringSplitOptions.RemoveEmptyEntries
                )
                .Reverse();
    }
}
