using System.Text.Json;
using System.Text.RegularExpressions;
using LvvSim.Driving;
using LvvSim.Running.Authoring;
using LvvSim.Running.Bridge;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Exploring;

/// <summary>Plays steps as a written test would, and recognises what goes wrong.</summary>
internal sealed partial class Player(ITarget target, SessionOptions options) : IDisposable
{
    public static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(400);

    private const int LeakRepeats = 10,
        LeakBatches = 3,
        SmallestBlock = 16;

    private readonly HangWatch _hangWatch = new(target);
    private readonly List<string> _errors = [];

    public Session Session { get; private set; } = null!;

    /// <summary>The step without the pause after it.</summary>
    public static JsonElement InHaste(JsonElement step) =>
        Json.Element(
            JsonFields
                .Of(step.EnumerateObject().Select(field => KeyValuePair.Create(field.Name, (object?)field.Value)))
                .With("hasty", true)
        );

    public static bool IsHasty(JsonElement step) => step.Bool("hasty") == true;

    /// <summary>Runs work on the target, and returns the fault if the app dies in it.</summary>
    public Fault? Guard(Action work)
    {
        try
        {
            // Each request restarts the clock, so a long scroll is no hang.
            target.Observer = _ => _hangWatch.Begin();
            _hangWatch.Begin(patience: 5);
            work();
            return null;
        }
        catch (TargetLostException lost)
        {
            var lines = lost.Message.Split('\n');
            var kind =
                lines[0].Contains("hung", StringComparison.Ordinal)
                || lines[0].Contains("stalled", StringComparison.Ordinal)
                    ? "hang"
                : lines[0].Contains("assert", StringComparison.Ordinal)
                && !lines[0].Contains("SIGABRT", StringComparison.Ordinal)
                    ? "assert"
                : "crash";
            // A hang is caught at a different place in its loop each time; the app's outermost function stays.
            var place =
                kind == "hang"
                    ? lines
                        .Skip(1)
                        .LastOrDefault(line =>
                            !line.Contains(" lv_", StringComparison.Ordinal)
                            && !line.Contains("/lv_", StringComparison.Ordinal)
                        )
                        ?.Split(' ')[1]
                    : lines.ElementAtOrDefault(1);
            return new(kind, $"{lines[0]} {place}", lost.Message);
        }
        finally
        {
            _hangWatch.End();
            target.Observer = null;
        }
    }

    public void Restart()
    {
        target.Start(fresh: true);
        _errors.Clear();
        Session = new(target, options);
        Session.Logs.OnLine = line =>
        {
            if (ErrorLine().IsMatch(line))
                _errors.Add(line);
        };
    }

    /// <summary>False if the step could not be taken.</summary>
    public bool Play(JsonElement step, bool paced = true)
    {
        var refused = Dispatcher
            .Answer(Session, step, error =>
            {
                if (error is TargetLostException)
                    throw error;
            })
            .Exists(field => field.Key == "error");
        if (paced && !IsHasty(step))
            target.Wait(Pause);
        return !refused;
    }

    /// <summary>The errors logged since the last call.</summary>
    public List<Fault> LoggedErrors()
    {
        Session.Logs.Fetch();
        var faults = _errors.ConvertAll(line =>
        {
            var message = Prefix().Replace(line, "").Trim();
            var stable = Digits().Split(message).MaxBy(part => part.Length)!.Trim();
            return new Fault("error-log", Digits().Replace(message, "#"), message)
            {
                Check = $"expect(ui).not_to_have_logged({PythonWriter.Literal(stable == "" ? message : stable)})",
            };
        });
        _errors.Clear();
        return faults;
    }

    public List<Fault> AuditFindings(bool withPictures)
    {
        if (!target.Settle(options.WaitTimeout, out _))
            return [];
        var audit = Audit.Run(Session, [], []);
        return audit.Findings.ConvertAll(finding => new Fault(
            finding.Rule,
            $"{finding.Rule} {Digits().Replace(finding.Path, "#")}",
            $"{finding}\nto accept it, waive {Words.Quote(finding.Waiver)}"
        )
        {
            Check = $"expect(ui).to_pass_audit(rules=[{PythonWriter.Literal(finding.Rule)}])",
            Picture = withPictures ? audit.Mark(finding) : null,
        });
    }

    /// <summary>Bytes lost each time round; 0 if the cycle cannot be repeated, or what grows is the UI's own content.</summary>
    public long LeakOf(IReadOnlyList<JsonElement> cycle, bool paced)
    {
        if (!Repeat(1))
            return 0;
        var (free, content, lost) = (Free(), Content(), 0L);
        // A cache fills and stops, and the allocator's slack drifts by a few bytes; a leak loses a block each time.
        for (var batch = 0; batch < LeakBatches; batch++, free -= lost)
        {
            if (!Repeat(LeakRepeats) || (lost = free - Free()) < SmallestBlock * LeakRepeats || Content() != content)
                return 0;
        }

        return lost / LeakRepeats;

        bool Repeat(int times) => Enumerable.Range(0, times).All(_ => cycle.All(step => Play(step, paced)));

        (int, int) Content() =>
            target.Query(default) is var all
                ? (all.Count, all.Sum(widget => Digits().Replace(widget.Text, "").Length))
                : default;
    }

    public long Free()
    {
        target.Settle(options.WaitTimeout, out _);
        return (long)target.Metrics().Id("free_memory");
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
                target.Wait(Pause);
            found = fault.Kind switch
            {
                "leak" => LeakOf(fault.Cycle, fault.Paced) > 0,
                "error-log" => LoggedErrors().Exists(other => other.Signature == fault.Signature),
                _ => fault.Check is not null
                    && AuditFindings(withPictures: false).Exists(other => other.Signature == fault.Signature),
            };
        });
        return found || death?.Signature == fault.Signature;
    }

    public void Dispose() => _hangWatch.Dispose();

    [GeneratedRegex(@"^(\[Error\]|E \(\d+\))|<err>")]
    private static partial Regex ErrorLine();

    [GeneratedRegex(@"^\[Error\]\s*(\([^)]*\))?")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"0x[0-9a-f]+|\d+")]
    public static partial Regex Digits();
}
