namespace LvvSim.Support;

/// <summary>Small pieces of error messages.</summary>
internal static class Words
{
    public static string Quote(string text) => Shorten(Json.Text(text));

    public static string Shorten(string text, int limit = 300) =>
        text.Length <= limit
            ? text
            : $"{text[..(limit - (char.IsHighSurrogate(text[limit - 1]) ? 1 : 0))]}… ({text.Length} characters)";

    public static string List(IEnumerable<string> items, int limit = 30)
    {
        var all = items.ToList();
        if (all.Count == 0)
            return "none";
        return string.Join(", ", all.Take(limit)) + (all.Count > limit ? $" and {all.Count - limit} more" : "");
    }

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>An enumerator as files and replies spell it: "not_found".</summary>
    public static string Of(Enum value) =>
        System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    public static string Ms(TimeSpan time) => $"{(long)time.TotalMilliseconds} ms";

    /// <summary>A name made fit to be one folder or file on any system.</summary>
    public static string FileName(string name) =>
        string.Concat(name.TakeLast(100).Select(letter => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_'))
            .PadRight(1, '_');

    /// <summary>A path as the user would type it from the working directory.</summary>
    public static string ShortPath(string path)
    {
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, path);
        return (relative.StartsWith("..", StringComparison.Ordinal) ? Path.GetFullPath(path) : relative).Replace(
            Path.DirectorySeparatorChar,
            '/'
        );
    }

    /// <summary>The candidates most like <paramref name="wanted"/>, best first.</summary>
    public static List<string> Nearest(string wanted, IEnumerable<string> candidates, int count = 3) =>
        [
            .. candidates
                .Where(candidate => candidate != "")
                .Distinct()
                .OrderBy(candidate => Distance(wanted, candidate))
                .Take(count),
        ];

    public static int Distance(string left, string right)
    {
        const int Considered = 64;
        left = left[..Math.Min(left.Length, Considered)].ToUpperInvariant();
        right = right[..Math.Min(right.Length, Considered)].ToUpperInvariant();
        if (
            Math.Min(left.Length, right.Length) >= 3
            && (left.Contains(right, StringComparison.Ordinal) || right.Contains(left, StringComparison.Ordinal))
        )
        {
            return left == right ? 0 : 2;
        }

        var row = Enumerable.Range(0, right.Length + 1).ToArray();
        foreach (var letter in left)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= right.Length; i++)
            {
                (diagonal, row[i]) = (
                    row[i],
                    Math.Min(diagonal + (letter == right[i - 1] ? 0 : 1), Math.Min(row[i], row[i - 1]) + 1)
                );
            }
        }

        return row[^1];
    }
}
