using LvvSim.Running.Planning;
using LvvSim.Running.Python;
using LvvSim.Running.Results;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Running.Executing;

/// <summary>How a request to Python ended.</summary>
/// <param name="Failure">Also if Python ended without a report.</param>
internal sealed record PythonOutcome(PythonReport Report, Failure? Failure);

/// <summary>Serves Python while it works on a request.</summary>
/// <param name="Failing">The test has failed, and its fixtures are about to be torn down.</param>
/// <param name="Printed">Gets what Python printed and nobody took meanwhile.</param>
internal sealed record PythonHost(Func<StepCall, Answer> Take, Action Failing, Action<string> Printed);

/// <summary>A lane's Python under its time limit. One that a request leaves unfit is replaced.</summary>
internal sealed class WatchedPython : IDisposable
{
    private readonly DebuggerConsole? _debugger;
    private volatile string? _stopped;

    public WatchedPython(RunOptions options)
    {
        _debugger = options.Debugger;
        Interpreters = new(options);
        Interpreters.Take(runsPytest: false);
        Watchdog = new(options.Settings.Timeout, new(Interpreters.Interrupt, Interpreters.Kill, Interpreters.Flooding));
    }

    public Interpreters Interpreters { get; }

    public Watchdog Watchdog { get; }

    /// <summary>Why the run has ended it, if it has.</summary>
    public string? Stopped => _stopped;

    /// <summary>Any thread may call this.</summary>
    public void Stop(string reason)
    {
        _stopped = reason;
        Interpreters.Kill();
    }

    public PythonOutcome Ask(PythonRequest request, bool runsPytest, PythonHost host)
    {
        var python = Interpreters.Take(runsPytest);
        var isReusable = false;
        try
        {
            request = request with { Debugs = _debugger is not null };
            var report = python.Request(request, host.Take, aside => TakeAside(aside, host));
            var hasPrintedMuch = python.Output.Size >= CapturedOutput.FloodBytes / 8;
            isReusable = Watchdog.Verdict is null && !report.Spent && !hasPrintedMuch;
            return new(report, FailureIn(report));
        }
        catch (PythonGoneException gone)
        {
            var why = _stopped ?? Watchdog.Verdict ?? $"Python {HowItEnded(gone.Status)} before the test ended";
            return new(new(), new(why));
        }
        finally
        {
            host.Printed(python.Output.Take(out _));
            if (!isReusable)
                Interpreters.Drop(runsPytest);
        }
    }

    public void Dispose()
    {
        Watchdog.Dispose();
        Interpreters.Dispose();
    }

    private static string HowItEnded(int status) =>
        status > 128 ? $"was killed by signal {status - 128}" : $"exited with status {status}";

    private Failure? FailureIn(PythonReport report)
    {
        if (report.Failed is not { } message)
            return null;
        var verdict = report.Interrupted ? Watchdog.Verdict : null;
        return new(verdict ?? message, report.Location, report.Traceback);
    }

    private Answer TakeAside(PythonAside aside, PythonHost host)
    {
        if (aside.Failing)
            host.Failing();
        if (aside.Show is { } text)
            _debugger?.Write(text);
        if (!aside.Prompt)
            return new(null);
        var line = _debugger?.ReadLine();
        return new(line is null ? "" : line + "\n");
    }
}
