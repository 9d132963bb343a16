using System.Drawing;
using System.Text.RegularExpressions;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim;

/// <summary>Starts assertions, which retry until they hold and else throw <see cref="UiAssertionException"/>.</summary>
public static class Assertions
{
    /// <summary>About a widget.</summary>
    public static LocatorAssertions Expect(Locator locator) => new(locator);

    /// <summary>About the whole screen and the log.</summary>
    public static UiAssertions Expect(Ui ui) => new(ui.Driver);

    /// <summary>About a subject.</summary>
    public static SubjectAssertions Expect(Subject subject) => new(subject);

    /// <summary>About the calls of a fake.</summary>
    public static FakeAssertions Expect(Fake fake) => new(fake);

    /// <summary>About a variable of the firmware.</summary>
    public static SymbolAssertions Expect(Symbol symbol) => new(symbol);
}

/// <summary>How a screenshot is compared. The default is exact.</summary>
public sealed record ScreenshotOptions
{
    /// <summary>The percentage of pixels that may differ.</summary>
    public double Threshold { get; init; }

    /// <summary>How far a channel may be off, from 0 to 255.</summary>
    public int ColorTolerance { get; init; }

    /// <summary>Regions to leave out, in the picture's own coordinates.</summary>
    public IReadOnlyList<Rectangle> Ignore { get; init; } = [];

    /// <summary>Widgets to leave out.</summary>
    public IReadOnlyList<Locator> Mask { get; init; } = [];

    /// <summary>Whether to wait for animations to end first.</summary>
    public bool Settle { get; init; } = true;
}

/// <summary>How a tree is compared.</summary>
public sealed record TreeOptions
{
    /// <summary>Whether the boxes count too.</summary>
    public bool Geometry { get; init; }

    /// <summary>By how many pixels a box may be off.</summary>
    public int Tolerance { get; init; }

    /// <summary>Whether to wait for animations to end first.</summary>
    public bool Settle { get; init; } = true;
}

/// <summary>Comparisons with a reference, of the screen or of one widget.</summary>
public abstract class SnapshotAssertions
{
    private readonly LocatorSpec? _of;

    private protected SnapshotAssertions(Driver driver, LocatorSpec? of) => (Driver, _of) = (driver, of);

    private protected Driver Driver { get; }

    /// <summary>Compares with the reference <paramref name="name"/>.png.</summary>
    public Task ToMatchScreenshotAsync(string name, ScreenshotOptions? options = null, TimeSpan? timeout = null)
    {
        options ??= new();
        var step = new ExpectScreenshot(
            name,
            _of,
            options.Threshold,
            options.ColorTolerance,
            [.. options.Ignore.Select(box => new Region(box))],
            [.. options.Mask.Select(mask => mask.Spec)],
            options.Settle
        );
        return Expect(step, timeout);
    }

    /// <summary>Compares the widgets with the reference <paramref name="name"/>.json, and their boxes too if asked.</summary>
    public Task ToMatchTreeAsync(string name, bool geometry = false, int tolerance = 0, TimeSpan? timeout = null) =>
        Expect(new ExpectTree(name, _of, geometry, tolerance), timeout);

    /// <summary>Compares the widgets with the reference <paramref name="name"/>.json.</summary>
    public Task ToMatchTreeAsync(string name, TreeOptions options, TimeSpan? timeout = null) =>
        Expect(new ExpectTree(name, _of, options.Geometry, options.Tolerance, options.Settle), timeout);

    private protected Task Expect(WaitingCommand step, TimeSpan? timeout) => Driver.Do(step with { Timeout = timeout });
}

/// <summary>Assertions about the app as a whole.</summary>
public sealed class UiAssertions : SnapshotAssertions
{
    internal UiAssertions(Driver driver)
        : base(driver, null) { }

    /// <summary>Waits for a log line that contains a text.</summary>
    public Task ToHaveLoggedAsync(string text, TimeSpan? timeout = null) =>
        Expect(new ExpectLogged(TestValue.Of(text)), timeout);

    /// <summary>Waits for a log line that matches.</summary>
    public Task ToHaveLoggedAsync(Regex pattern, TimeSpan? timeout = null) =>
        Expect(new ExpectLogged(Pattern: TextPattern.Of(pattern)), timeout);

    /// <summary>Fails if a log line so far matches.</summary>
    public Task NotToHaveLoggedAsync(Regex pattern) => Driver.Do(new ExpectNotLogged(Pattern: TextPattern.Of(pattern)));

    /// <summary>Fails if a log line so far contains a text.</summary>
    public Task NotToHaveLoggedAsync(string text) => Driver.Do(new ExpectNotLogged(TestValue.Of(text)));

    /// <summary>Fails on clipped text, missing glyphs, overlaps, unreachable or small targets and low contrast.</summary>
    /// <param name="rules">Only these rules.</param>
    /// <param name="waive">Findings to accept: "rule", "rule:selector" or "*:selector".</param>
    public Task ToPassAuditAsync(IReadOnlyList<string>? rules = null, IReadOnlyList<string>? waive = null) =>
        Driver.Do(new ExpectAuditPasses(rules, waive));
}

/// <summary>Assertions about a subject.</summary>
public sealed class SubjectAssertions
{
    private readonly Subject _subject;

    internal SubjectAssertions(Subject subject) => _subject = subject;

    /// <summary>Takes a whole number, a text or a <see cref="Regex"/>.</summary>
    public Task ToHaveValueAsync(object value, TimeSpan? timeout = null)
    {
        var step = value is Regex pattern
            ? new ExpectSubject(_subject.Name, Pattern: TextPattern.Of(pattern))
            : new ExpectSubject(_subject.Name) { EqualTo = TestValue.Of(value) };
        return _subject.Driver.Do(step with { Timeout = timeout });
    }
}
