using System.Reflection;
using LvvSim.Support;
using Xunit;
using Xunit.v3;

namespace LvvSim.Xunit;

/// <summary>The base of a test class whose every test gets a fresh app.</summary>
public abstract class UiTest : IAsyncLifetime
{
    private Ui? _ui;

    /// <summary>The app of the running test.</summary>
    protected Ui Ui =>
        _ui
        ?? throw new InvalidOperationException(
            "the app is launched after the constructor; override InitializeAsync to use it in set-up"
        );

    /// <summary>What to launch. Relative paths start at the test project.</summary>
    protected virtual UiOptions Options => new();

    /// <summary>Launches the app.</summary>
    public virtual async ValueTask InitializeAsync()
    {
        var (options, context) = (Options, TestContext.Current);
        options = options with
        {
            // Without it references would be written among the binaries, and made anew after each clean build.
            Folder = options.Folder
                ?? GetType()
                    .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
                    .FirstOrDefault(item => item.Key == "LvvSimFolder")
                    ?.Value,
            Cancellation = options.Cancellation.CanBeCanceled ? options.Cancellation : context.CancellationToken,
        };
        var results =
            $"{Words.FileName(context.Test?.TestDisplayName ?? GetType().Name)}-{context.Test?.UniqueID[..6]}";
        _ui = await Ui.LaunchAsync(options, results, error => new InvalidOperationException(
            DynamicSkipToken.Value + error.Message
        ));
        var target = _ui.Driver.Session.Target;
        if (target.Info.IsStandIn)
            context.TestOutputHelper?.WriteLine("This is the stand-in, not LVGL.");
        if (!target.Info.Has(Targets.Capabilities.Reset))
            context.AddWarning($"{target.Description} cannot be reset, so tests share state");
    }

    /// <summary>Attaches the pictures and the log of a failed test, writes its trace, and unloads the app.</summary>
    public virtual ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        using var driver = _ui?.Driver;
        if (driver is null)
            return default;
        var context = TestContext.Current;
        try
        {
            if (context.TestState?.Result == TestResult.Passed)
                CheckApp(driver, context);
            if (context.TestState is { Result: TestResult.Failed } failed)
                Explain(driver, context, string.Join('\n', failed.ExceptionMessages ?? []));
        }
        finally
        {
            driver.Session.Notes.ForEach(context.AddWarning);
        }

        return default;
    }

    /// <inheritdoc cref="Assertions.Expect(Locator)"/>
    protected static LocatorAssertions Expect(Locator locator) => Assertions.Expect(locator);

    /// <inheritdoc cref="Assertions.Expect(LvvSim.Ui)"/>
    protected static UiAssertions Expect(Ui ui) => Assertions.Expect(ui);

    /// <inheritdoc cref="Assertions.Expect(Subject)"/>
    protected static SubjectAssertions Expect(Subject subject) => Assertions.Expect(subject);

    /// <inheritdoc cref="Assertions.Expect(Fake)"/>
    protected static FakeAssertions Expect(Fake fake) => Assertions.Expect(fake);

    private static void CheckApp(Driver driver, ITestContext context)
    {
        try
        {
            driver.CheckApp();
        }
        catch (LvvSimException fault)
        {
            Explain(driver, context, fault.Message);
            throw;
        }
    }

    private static void Explain(Driver driver, ITestContext context, string error)
    {
        var (session, output) = (driver.Session, context.TestOutputHelper);
        var unanswered = session.Unanswered();
        unanswered.ForEach(line => output?.WriteLine(line));
        error = string.Join('\n', [error, .. unanswered]);
        if (session.AttachFailureScreenshot() is { } picture)
            output?.WriteLine($"screenshot: {picture}");
        foreach (var attachment in session.Attachments)
            context.AddAttachment(Path.GetFileName(attachment.Path), File.ReadAllBytes(attachment.Path), "image/png");
        foreach (var line in session.Logs.All().TakeLast(20))
            output?.WriteLine(line);
        if (driver.SaveTrace(context.Test?.TestDisplayName, error) is { } trace)
            output?.WriteLine($"trace: lvvsim trace {Words.ShortPath(trace)}");
    }
}
