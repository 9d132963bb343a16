using System.Text.RegularExpressions;

namespace LvvSim.Targets;

internal enum LossCause
{
    Crash,
    Assert,
    Hang,

    /// <summary>The link was cut, or what came over it made no sense.</summary>
    Link,

    /// <summary>LvvSim ended it for a reason of its own, such as Ctrl-C.</summary>
    Stopped,
}

/// <param name="Location">File and line, if they are known.</param>
internal sealed partial record StackEntry(string Function, string? Location = null)
{
    /// <summary>In the app's own source. Its files and functions may begin with lv_ too, but LVGL's lie in folders of src.</summary>
    public bool IsOwn => Location is not null && !LibraryFile().IsMatch(Location);

    [GeneratedRegex(@"(^|/)src/(\w+/)+lv_\w+\.[ch]\b|^/usr/")]
    private static partial Regex LibraryFile();

    public override string ToString() => Location is null ? $"at {Function}" : $"at {Function} ({Location})";
}

/// <summary>Why a target can no longer be used.</summary>
internal sealed partial record Loss(LossCause Cause, string Summary)
{
    /// <summary>What LVGL logs when an assert fails.</summary>
    public const string AssertMark = "Asserted at expression";

    /// <summary>Innermost first.</summary>
    public IReadOnlyList<StackEntry> Stack { get; init; } = [];

    /// <summary>Further lines, such as the task and the fakes that it called last.</summary>
    public IReadOnlyList<string> Context { get; init; } = [];

    /// <summary>What checks found just before, which may be the cause.</summary>
    public IReadOnlyList<AppFinding> Findings { get; init; } = [];

    /// <summary>The fakes that the app called last, newest first.</summary>
    public IReadOnlyList<string> RecentFakes => Fakes.Success ? Fakes.Groups["names"].Value.Split(", ") : [];

    /// <summary>How many different fakes it had called.</summary>
    public int FakesCalled => int.TryParse(Fakes.Groups["count"].Value, out var count) ? count : 0;

    /// <summary>The same for two lives of an app that end alike. Where a hang is caught varies, but not its outer calls.</summary>
    public string Place =>
        $"{Cause} {(Cause == LossCause.Hang ? Stack.LastOrDefault(entry => entry.IsOwn)?.Function : string.Join(' ', Stack))}";

    /// <summary>A dying app can only leave text, which lvs_runtime_context writes.</summary>
    private Match Fakes => FakesLine().Match(ToString());

    public static Loss Stopped(string reason) => new(LossCause.Stopped, reason);

    public static Loss Garbled(string what, Exception error) =>
        new(LossCause.Link, $"{what} is malformed; is the agent's memory damaged?") { Context = [error.Message] };

    public override string ToString()
    {
        var before = Findings.Count == 0 ? "" : $"{string.Join('\n', Findings)}\nafter that, ";
        return before + string.Join('\n', [Summary, .. Stack.Select(entry => entry.ToString()), .. Context]);
    }

    [GeneratedRegex(
        @"the fakes called last, newest first: (?<names>.+?)(?: \((?<count>\d+) were called in all\))?$",
        RegexOptions.Multiline
    )]
    private static partial Regex FakesLine();
}
