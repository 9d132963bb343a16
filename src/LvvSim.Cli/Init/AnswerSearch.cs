using LvvSim.Building;
using LvvSim.Configuration;
using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Targets;

namespace LvvSim.Cli.Init;

/// <summary>Where start-up stops because a fake has returned zero, finds other answers with which it gets further.</summary>
internal sealed class AnswerSearch(Settings settings, Action<BuildStep> onProgress, CancellationToken cancellation)
{
    private const int MaxStarts = 200;
    private const int MaxSuspects = 8;
    private const int ShownLogLines = 5;

    /// <summary>An app that dies this soon after its first picture has not started either.</summary>
    private static readonly TimeSpan Watched = TimeSpan.FromSeconds(8);

    /// <summary>Of the app's own processor time, which a loop without any call uses up.</summary>
    private static readonly TimeSpan Spinning = TimeSpan.FromSeconds(3);

    private readonly IReadOnlyList<FakeSignature> _fakes = AppSymbols.Of(settings.App).Fakes;
    private int _starts;

    /// <returns>No answer without which it gets as far; and how it then dies, if it does.</returns>
    public (List<Guess> Answers, Loss? Death) Run()
    {
        List<Guess> kept = [];
        var stop = Start(kept);
        HashSet<string> seen = [];
        while (stop is not null && seen.Add(stop.Place) && Advance(kept, stop, seen) is var (guess, next))
        {
            kept.Add(guess);
            stop = next;
        }

        // The last one is what got it there.
        foreach (var guess in kept.SkipLast(1).Reverse().ToList())
        {
            if (Start(kept.FindAll(other => other != guess))?.Place == stop?.Place)
                kept.Remove(guess);
        }

        return (kept, stop?.Death);
    }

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
        foreach (var suspect in stop.Suspects.Take(MaxSuspects))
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
        using var hangWatch = new HangWatch();
        using var abort = cancellation.Register(() => target.Abort(Loss.Stopped("interrupted")));
        target.Prepare();
        var limit = HangLimit.Of(settings.Timeout) with
        {
            Processor = guesses.Count == 0 ? null : Spinning,
            IsPerRequest = true,
        };
        hangWatch.Start(target, limit);
        try
        {
            target.Start(fresh: true);
            for (var time = TimeSpan.Zero; time < Watched; time += TimeSpan.FromSeconds(1))
                target.Clock.Wait(TimeSpan.FromSeconds(1));
            if (target.Widgets.Query(default).Exists(widget => widget.Visible && widget.Parent != 0))
                return null;
            var called = (_fakes.Count == 0 ? [] : target.Platform.CallCounts())
                .Where(fake => fake.Value > 0)
                .OrderByDescending(fake => fake.Value)
                .ToList();
            return new($"no widget after {called.Count} fakes", called.Count, called.ConvertAll(fake => fake.Key));
        }
        catch (TargetLostException error)
        {
            cancellation.ThrowIfCancellationRequested();
            var loss = error.Loss;
            return new($"{loss.Place} {loss.FakesCalled}", loss.FakesCalled, loss.RecentFakes)
            {
                Death = loss with
                {
                    Context = [.. loss.Context, .. target.Diagnostics.TakeLogs().Lines.TakeLast(ShownLogLines)],
                },
            };
        }
        catch (SetupException error)
        {
            // The answer does not fit, or the app cannot be loaded at all.
            return new(error.Message, -1, []);
        }
    }

    /// <param name="Place">The same for two starts that stop alike.</param>
    /// <param name="FakesCalled">How many different fakes it has called, which measures how far it came.</param>
    /// <param name="Suspects">The fakes that may have stopped it, the likeliest first.</param>
    private sealed record Stop(string Place, int FakesCalled, IReadOnlyList<string> Suspects)
    {
        public Loss? Death { get; init; }
    }
}
