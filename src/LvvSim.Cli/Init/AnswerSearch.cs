using System.Text.RegularExpressions;
using LvvSim.Building;
using LvvSim.Configuration;
using LvvSim.DebugInfo;
using LvvSim.Executing;
using LvvSim.Fakes;
using LvvSim.Symbols;
using LvvSim.Targets;

namespace LvvSim.Cli.Init;

/// <param name="Answers">Without any of them the app does not get as far.</param>
/// <param name="Death">How it then dies, if it does.</param>
/// <param name="Complaint">The text on its screen that tells of a failure, if there is one.</param>
internal sealed record Finding(List<Guess> Answers, Loss? Death, string? Complaint);

/// <summary>Where start-up stops because a fake has returned zero, finds other answers with which it gets further.</summary>
internal sealed partial class AnswerSearch(
    Settings settings,
    Action<BuildStep> onProgress,
    CancellationToken cancellation
)
{
    private const int MaxStarts = 200;
    private const int MaxSuspects = 16;
    private const int ShownLogLines = 5;

    /// <summary>An app that dies this soon after its first picture has not started either.</summary>
    public static readonly TimeSpan Watched = TimeSpan.FromSeconds(8);

    /// <summary>Of the app's own processor time, which a loop without any call uses up.</summary>
    private static readonly TimeSpan Spinning = TimeSpan.FromSeconds(3);

    private readonly IReadOnlyList<FakeSignature> _fakes = AppSymbols.Of(settings.App).Fakes;
    private int _starts;

    public Finding Run()
    {
        List<Guess> kept = [];
        var stop = Start(kept);
        HashSet<string> seen = [];
        Finding? complaining = null;
        while (stop is not null && seen.Add(stop.Place))
        {
            if (stop.Complaint is not null)
                complaining ??= new([.. kept], null, stop.Complaint);
            if (Advance(kept, stop, seen) is not var (guess, next))
                break;
            kept.Add(guess);
            stop = next;
        }

        // An app that only tells of a failure keeps no answer that does not end that.
        if (stop is not null && complaining is not null)
            return complaining;

        // The last one is what got it there.
        foreach (var guess in kept.SkipLast(1).Reverse().ToList())
        {
            if (Start(kept.FindAll(other => other != guess))?.Place == stop?.Place)
                kept.Remove(guess);
        }

        return new(kept, stop?.Death, null);
    }

    /// <summary>How it dies with these answers; null if it does not.</summary>
    public Loss? DeathWith(List<Guess> answers) => Start(answers)?.Death;

    public static Settings With(Settings settings, IEnumerable<Guess> guesses)
    {
        var answers = settings.AppOptions.FakeDefaults.Concat(guesses.Select(guess => guess.Answer));
        return settings with { AppOptions = settings.AppOptions with { FakeDefaults = [.. answers] } };
    }

    /// <summary>The answer with which it gets furthest, and where it then stops; null if none helps.</summary>
    private (Guess Guess, Stop? Next)? Advance(List<Guess> kept, Stop stop, HashSet<string> seen)
    {
        var told = With(settings, kept).AppOptions.FakeDefaults;
        (Guess Guess, Stop? Next)? best = null;
        foreach (
            var suspect in stop
                .Suspects.Where(name => _fakes.Any(fake => fake.Name == name && Guesses.For(fake).Any()))
                .Take(MaxSuspects)
                // An answer turns a model off, so it is the last resort.
                .OrderBy(AppSymbols.Of(settings.App).HasModel)
        )
        {
            var guesses = _fakes
                .Where(fake => fake.Name == suspect)
                .SelectMany(Guesses.For)
                .DistinctBy(guess => guess.ToString());
            foreach (var guess in guesses.Where(guess => !told.Any(answer => IsForTheSame(answer, guess.Answer))))
            {
                if (_starts >= MaxStarts)
                    return best;
                onProgress(new(BuildPhase.Answering, guess.ToString()));
                if (Start([.. kept, guess]) is not { } next)
                    return (guess, null);
                var isFurther = !seen.Contains(next.Place) && next.FakesCalled >= stop.FakesCalled;
                if (isFurther && next.FakesCalled > (best?.Next!.FakesCalled ?? -1))
                    best = (guess, next);
            }

            if (best?.Next!.FakesCalled > stop.FakesCalled)
                break;
        }

        return best;

        static bool IsForTheSame(FakeAnswer one, FakeAnswer other) =>
            one.Name == other.Name && one.Parameter == other.Parameter;
    }

    /// <summary>Null if it starts.</summary>
    private Stop? Start(List<Guess> guesses)
    {
        _starts++;
        cancellation.ThrowIfCancellationRequested();
        using var target = With(settings, guesses).Source.Create();
        using var abort = cancellation.Register(() => target.Abort(Loss.Stopped("interrupted")));
        target.Prepare();
        var limit = HangLimit.Of(settings.Timeout) with
        {
            Processor = guesses.Count == 0 ? null : Spinning,
            IsPerRequest = true,
        };
        using var executor = new Executor(target, limit);
        try
        {
            return executor.Guard(() =>
            {
                executor.Begin(new(), fresh: true);
                for (var time = TimeSpan.Zero; time < Watched; time += TimeSpan.FromSeconds(1))
                    target.Clock.Wait(TimeSpan.FromSeconds(1));
                return Judge(target);
            });
        }
        catch (TargetLostException error)
        {
            cancellation.ThrowIfCancellationRequested();
            var loss = error.Loss;
            return new($"{loss.Place} {loss.FakesCalled}", loss.FakesCalled, loss.RecentFakes)
            {
                Death = loss with { Context = [.. loss.Context, .. executor.Logs().TakeLast(ShownLogLines)] },
            };
        }
        catch (SetupException error)
        {
            // The answer does not fit, or the app cannot be loaded at all.
            return new(error.Message, -1, []);
        }
    }

    /// <summary>Null if the app shows a screen that tells of no failure.</summary>
    private Stop? Judge(ITarget target)
    {
        var shown = target.Widgets.Query(default, Detail.State).FindAll(widget => widget.Visible && widget.Parent != 0);
        var complaint = shown
            .Select(widget => widget.Text)
            .Where(text => FailureWords().IsMatch(text))
            .MaxBy(text => text.Length);
        if (shown.Count > 0 && complaint is null)
            return null;
        // Firmware gives up at a false, or polls for ever.
        var called = (_fakes.Count == 0 ? [] : target.World.Get<IFakes>().CallCounts())
            .Where(fake => fake.Value > 0)
            .OrderBy(called => !_fakes.Any(fake => fake.Name == called.Key && fake.Result.Kind == NativeKind.Bool))
            .ThenByDescending(fake => fake.Value)
            .Select(fake => fake.Key)
            .ToList();
        return new($"shows {complaint} after {called.Count} fakes", called.Count, called) { Complaint = complaint };
    }

    [GeneratedRegex(@"\b(fail(ed|ure)?|error|not (found|detected))\b", RegexOptions.IgnoreCase)]
    private static partial Regex FailureWords();

    /// <param name="Place">The same for two starts that stop alike.</param>
    /// <param name="FakesCalled">How many different fakes it has called, which measures how far it came.</param>
    /// <param name="Suspects">The fakes that may have stopped it, the likeliest first.</param>
    private sealed record Stop(string Place, int FakesCalled, IReadOnlyList<string> Suspects)
    {
        public Loss? Death { get; init; }

        public string? Complaint { get; init; }
    }
}
