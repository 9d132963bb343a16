namespace LvvSim.Steps;

/// <summary>A file of Python tests that is being written.</summary>
internal sealed class PythonFile
{
    private const string Indent = "    ";

    private readonly SortedSet<string> _imports = new(StringComparer.Ordinal);
    private readonly List<string> _lines = [];
    private bool _isEmptyFunction;

    /// <summary>The steps that each test takes before the firmware boots.</summary>
    public IReadOnlyList<Step> World { get; init; } = [];

    /// <summary>A file of one test that takes these steps again.</summary>
    public static string Of(string name, IEnumerable<Step> steps, string? comment = null) =>
        new PythonFile().Test(name, comment).Steps(steps).ToString();

    /// <summary>A text made fit to be a part of a function's or a module's name.</summary>
    public static string Identifier(string text)
    {
        var plain = string.Concat(
            text.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ')
        );
        return string.Join('_', plain.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(8).DefaultIfEmpty("it"));
    }

    /// <summary>The statements that take these steps again.</summary>
    public static IEnumerable<PythonCall> Replay(IEnumerable<Step> steps)
    {
        var named = new HashSet<object>();
        var all = steps.Where(step => step.IsReplayed).ToList();
        foreach (var (place, step) in all.Index())
        {
            // Only the first mention of a subject sets it up, and a step that tells it something does so too.
            var isFirst = step.Subject is null || named.Add(step.Subject);
            var isToldNext =
                all.ElementAtOrDefault(place + 1) is { IsMention: false } next && Equals(next.Subject, step.Subject);
            var isNeedless = step.IsMention && (!isFirst || isToldNext);
            if (!isNeedless && step.ToPython() is { } call)
                yield return call;
        }
    }

    /// <summary>Begins the next test. Only the comment's first line is kept.</summary>
    public PythonFile Test(string name, string? comment = null)
    {
        _lines.AddRange(Ending());
        if (_lines.Count > 0)
            _lines.AddRange(["", ""]);
        var setUp = Replay(World).Select(call => call.OnWorld()).ToList();
        _lines.Add($"def test_{Identifier(name)}({(setUp.Count == 0 ? "ui" : "world, ui")}):");
        _isEmptyFunction = true;
        if (comment is not null)
            Comment(comment);
        return Add(setUp, Indent);
    }

    /// <summary>Only its first line is kept.</summary>
    public PythonFile Comment(string comment)
    {
        var escaped = PythonCall.Literal(comment.Split('\n')[0])[1..^1].Replace("\\\"", "\"", StringComparison.Ordinal);
        _lines.Add($"{Indent}# {escaped}");
        return this;
    }

    public PythonFile Steps(IEnumerable<Step> steps) => Add(Replay(steps), Indent);

    /// <summary>Adds a check that repeating these steps loses no memory.</summary>
    public PythonFile LeakCheck(IEnumerable<Step> cycle)
    {
        _lines.AddRange(["", Indent + "def repeat():"]);
        Add(Replay(cycle), Indent + Indent);
        _lines.AddRange(["", Indent + "ui.assert_no_leak(repeat)"]);
        return this;
    }

    public override string ToString()
    {
        // The standard library first, and "import" before "from".
        var groups = _imports
            .OrderBy(import => import.Contains("lvv", StringComparison.Ordinal))
            .ThenBy(import => import.StartsWith("from", StringComparison.Ordinal))
            .GroupBy(import => import.Contains("lvv", StringComparison.Ordinal))
            .Select(group => string.Concat(group.Select(import => import + "\n")));
        var head = _imports.Count == 0 ? "" : string.Join('\n', groups) + "\n\n";
        return head + string.Concat(_lines.Concat(Ending()).Select(line => line + "\n"));
    }

    private string[] Ending() => _isEmptyFunction ? [Indent + "pass"] : [];

    private PythonFile Add(IEnumerable<PythonCall> calls, string indent)
    {
        foreach (var call in calls)
        {
            _imports.UnionWith(call.Imports);
            _lines.Add(indent + call);
            _isEmptyFunction = false;
        }

        return this;
    }
}
