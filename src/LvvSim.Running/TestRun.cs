using System.Diagnostics;
using LvvSim.Targets;

namespace LvvSim.Running;

/// <summary>Follows a run as it goes. Results come in the tests' own order.</summary>
internal interface IRunObserver
{
    void Collected(IReadOnlyList<TestCase> tests);

    /// <summary>Once for each target, when it first answers.</summary>
    void Connected(ITarget target);

    void Finished(TestResult result);
}

/// <summary>Runs a suite on one target.</summary>
internal static class TestRun
{
    /// <summary>Throws <see cref="SetupException"/> only before the first test has a result.</summary>
    public static RunResult Execute(RunOptions options, Lane lane, ITarget target, IRunObserver observer, CancellationToken cancellation)
    {
        var (started, clock) = (DateTimeOffset.Now, Stopwatch.StartNew());
        using var stop = cancellation.Register(() => lane.Stop("the run was interrupted", target));
        var tests = Discovery.Collect(options, lane, cancellation);
        observer.Collected(tests);

        var shared = options.SessionOptions();
        var results = new List<TestResult>();
        string? problem = null, described = null, notRun = null;
        foreach (var test in tests)
        {
            if (cancellation.IsCancellationRequested) problem = notRun = "the run was interrupted";
            TestResult? result = null;
            try
            {
                if (notRun is null) result = lane.Run(test, target, shared, Announce);
            }
            catch (SetupException error) when (described is not null)
            {
                problem = notRun = error.Message;
            }

            results.Add(result ?? new(test, Outcome.Skipped) { Reason = new($"not run: {notRun}") });
            if (result is not null) observer.Finished(result);
            if (options.FailFast && result?.Outcome == Outcome.Failed) notRun = "an earlier test failed (--fail-fast)";
        }

        return new(results, described ?? target.Description, started, clock.Elapsed, cancellation.IsCancellationRequested ? "the run was interrupted" : problem);

        void Announce()
        {
            if (described is not null) return;
            described = $"{target.Description} ({target.Info})";
            observer.Connected(target);
        }
    }
}
