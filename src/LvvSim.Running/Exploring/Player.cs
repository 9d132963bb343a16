using System.Text.RegularExpressions;
using LvvSim.Driving;
using LvvSim.Executing;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Exploring;

/// <summary>Plays steps as a written test would, and recognises what goes wrong.</summary>
/// <param name="setup">The steps that follow each start.</param>
internal sealed partial class Player(ITarget target, SessionOptions options, IReadOnlyList<Step> setup) : IDisposable
{
    public static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(400);

    private const int LeakRepeats = 10,
        LeakBatches = 3,
        SmallestBlock = 16;

    // The limit of wall time is for a board, and for an app that sleeps instead of spinning.
    private static readonly HangLimit RequestLimit = new(TimeSpan.FromSeconds(30), "the app hung")
    {
        Processor = TimeSpan.FromSeconds(2),
        IsPerRequest = true,
    };

    private static readonly HangLimit StartLimit = RequestLimit with
    {
        Wall = 5 * RequestLimit.Wall,
        Processor = 5 * RequestLimit.Processor,
    };

    private readonly Executor _executor = new(target, limit: null);
    private readonly List<string> _errors = [];

    public Session Session => _executor.Session;

    /// <summary>Runs work on the target, and returns the fault if the app dies in it.</summary>
    public Fault? Guard(Action work)
    {
        // The first move ends the start.
        void EndStart(Move move) => _executor.Allow(RequestLimit);
        _executor.Allow(StartLimit);
        target.Moving += EndStart;
        try
        {
            _executor.Guard(work);
            return null;
        }
        catch (TargetLostException lost)
        {
            return FaultOf(lost.Loss);
        }
        finally
        {
            target.Moving -= EndStart;
            _executor.Allow(null);
        }
    }

    public void Restart()
    {
        _executor.Begin(options with { FailsOnFindings = false }, fresh: true);
        _errors.Clear();
        Session.Logs.OnLine = line =>
        {
            if (ErrorLines.IsError(line) && !Session.Waivers.Any(waiver => waiver.Excuses(line)))
                _errors.Add(line);
        };
        foreach (var step in setup)
        {
            if (Answer.To(() => _executor.Run(step)).UnlessLost().Error is { } error)
                throw new SetupException($"the setup of the profile {options.Profile} did not repeat: {error}");
        }
    }

    /// <summary>False if the step could not be taken.</summary>
    public bool Play(PacedStep step, bool paced = true)
    {
        var refused = Answer.To(() => _executor.Run(step.Step)).UnlessLost().Error is not null;
        if (paced && !step.IsHasty)
            target.Clock.Wait(Pause);
        return !refused;
    }

    /// <summary>The longest part of a message without numbers, which change from time to time.</summary>
    public static string LastingPartOf(string message) =>
        Digits().Split(message).MaxBy(part => part.Length)!.Trim() is { Length: > 0 } part ? part : message;

    /// <summary>The errors logged since the last call.</summary>
    public List<Fault> LoggedErrors()
    {
        Session.Logs.Fetch();
        var faults = _errors.ConvertAll(line =>
        {
            var message = ErrorLines.MessageOf(line);
            return new Fault(FaultKind.ErrorLog, Digits().Replace(message, "#"), message)
            {
                Check = new ExpectNotLogged(TestValue.Of(LastingPartOf(message))),
            };
        });
        _errors.Clear();
        return faults;
    }

    /// <summary>Those, and what the checks have found since the last call.</summary>
    public List<Fault> NewFaults() => [.. LoggedErrors(), .. target.Findings.TakeNew().Select(FaultOf)];

    public List<Fault> AuditFindings(bool withPictures)
    {
        if (!target.Clock.Settle(options.WaitTimeout, out _))
            return [];
        var audit = Audit.Run(Session, [], []);
        return audit.Findings.ConvertAll(finding => new Fault(
            FaultKind.Audit,
            $"{finding.Rule} {Digits().Replace(finding.Path, "#")}",
            $"{finding}\nto accept it, waive {Words.Quote(finding.Waiver)}"
        )
        {
            Rule = finding.Rule,
            Check = new ExpectAuditPasses([finding.Rule.Name()]),
            Picture = withPictures ? finding.MarkedOn(audit.Frame) : null,
        });
    }

    /// <summary>Null also if the cycle cannot be repeated, or what grows is the UI's own content.</summary>
    /// <param name="isThorough">Repeats as often as the written test will.</param>
    public Leak? LeakOf(IReadOnlyList<PacedStep> cycle, bool paced, bool isThorough)
    {
        var watch = target.WatchableMemory() is { } memory
            ? new LeakWatch(target, memory) { IsBrief = !isThorough }
            : null;
        if (!Repeat(1))
            return null;
        var (free, content) = (Free(), Content());
        return watch is null ? ByFreeMemory() : ByBlocks(watch);

        Leak? ByBlocks(LeakWatch blocks)
        {
            blocks.Begin();
            var verdict = new LeakVerdict(LeakRepeats, null);
            while (verdict.MoreRepeats > 0 && RepeatInPlace(verdict.MoreRepeats))
                verdict = blocks.AfterBatch(LeakRepeats, LeakCheck.DefaultTolerance);
            return verdict.Leak;
        }

        Leak? ByFreeMemory()
        {
            var lost = 0L;
            // A cache fills and stops, and the allocator's slack drifts by a few bytes; a leak loses a block each time.
            for (var batch = 0; batch < LeakBatches; batch++)
            {
                lost = RepeatInPlace(LeakRepeats) ? free - Free() : 0;
                if (lost < SmallestBlock * LeakRepeats)
                    return null;
                free -= lost;
            }

            return new(lost, LeakRepeats, LeakBatches * LeakRepeats, []);
        }

        bool Repeat(int times) => Enumerable.Range(0, times).All(_ => cycle.All(step => Play(step, paced)));

        bool RepeatInPlace(int times)
        {
            if (!Repeat(times))
                return false;
            target.Clock.Settle(options.WaitTimeout, out _);
            return Content() == content;
        }
    }

    /// <summary>Only differences have meaning.</summary>
    public long Free()
    {
        target.Clock.Settle(options.WaitTimeout, out _);
        return target.WatchableMemory() is { } memory
            ? -memory.Usage().Pools.Sum(pool => pool.Used)
            : target.Diagnostics.Metrics().FreeMemory;
    }

    /// <summary>True if a fresh app shows the same fault after its steps.</summary>
    public bool Reproduces(Fault fault)
    {
        var found = false;
        var death = Guard(() =>
        {
            Restart();
            if (!fault.Steps.All(step => Play(step, fault.Paced)))
                return;
            if (fault.Cycle.Count == 0 && (!fault.Paced || fault.Steps.Count == 0))
                target.Clock.Wait(Pause);
            found = fault.Kind switch
            {
                FaultKind.Leak => LeakOf(fault.Cycle, fault.Paced, isThorough: false) is not null,
                FaultKind.ErrorLog or FaultKind.Check => NewFaults()
                    .Exists(other => other.Signature == fault.Signature),
                FaultKind.Audit => AuditFindings(withPictures: false)
                    .Exists(other => other.Signature == fault.Signature),
                _ => false,
            };
        });
        return found || death?.Signature == fault.Signature;
    }

    public void Dispose() => _executor.Dispose();

    private (int Widgets, int Letters) Content()
    {
        var all = target.Widgets.Query(default);
        return (all.Count, all.Sum(Letters));

        // A label's numbers grow and shrink by themselves, but what is typed stays.
        static int Letters(Widget widget) =>
            (widget.Role == WidgetRole.TextArea ? widget.Text : Digits().Replace(widget.Text, "")).Length;
    }

    private static Fault FaultOf(AppFinding finding) =>
        new(FaultKind.Check, finding.Name, finding.ToString()) { FoundBy = finding.Check };

    private static Fault FaultOf(Loss loss)
    {
        var kind = loss.Cause switch
        {
            LossCause.Hang => FaultKind.Hang,
            LossCause.Assert => FaultKind.Assert,
            _ => FaultKind.Crash,
        };
        // A hang is caught at a different place in its loop each time; the app's outermost function stays.
        var place =
            kind == FaultKind.Hang
                ? loss.Stack.LastOrDefault(entry => entry.IsOwn)?.Function
                : loss.Stack.Select(entry => entry.ToString()).FirstOrDefault();
        return new(kind, $"{loss.Summary} {place}", loss.ToString());
    }

    [GeneratedRegex(@"0x[0-9a-f]+|\d+")]
    public static partial Regex Digits();
}
