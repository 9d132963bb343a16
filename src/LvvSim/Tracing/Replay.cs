using System.Diagnostics;
using LvvSim.Targets;

namespace LvvSim.Tracing;

/// <summary>Makes a failed test's moves again on a fresh app, to take the pictures of its steps.</summary>
internal sealed class Replay(ITarget target, StepCamera camera, IReadOnlyList<AgentMove>? world, List<Move> moves)
{
    // Each needs a replay of its own.
    private const int FilmedSteps = 20;

    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(10);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<StopAnswer> _answers = [.. target.Stops.Given];
    private int _done;

    /// <param name="last">The snapshot of how the test left the app; null if that died.</param>
    /// <returns>What a reader must know about the pictures, if anything.</returns>
    public string? Picture(List<TracedStep> steps, bool alive, int? last)
    {
        try
        {
            if (!PictureEach(steps, alive))
                return "The test took too long to replay, so some steps have no pictures.";
            if (!alive || steps.Count == 0 || camera.File.LookAlike(steps[^1].After, last))
            {
                FilmAnimations(steps);
                return null;
            }
        }
        catch (LvvSimException)
        {
            // The same news as a different last picture.
        }

        return "The pictures come from a replay that went differently, so the app is not deterministic. Use --trace live.";
    }

    /// <returns>False if it ran out of time.</returns>
    private bool PictureEach(List<TracedStep> steps, bool alive)
    {
        Restart();
        int? snapshot = null;
        foreach (var (index, step) in steps.Index())
        {
            if (!Advance(step.FirstMove))
                return false;
            if (index == 0)
            {
                snapshot = camera.Snapshot();
                camera.SkipEffects();
                target.Diagnostics.TakeLogs();
            }

            step.Before = snapshot;
            var end = index + 1 < steps.Count ? steps[index + 1].FirstMove : moves.Count;
            var killed = !alive && steps.Skip(index).All(later => later.Error is not null);
            var count = end - step.FirstMove;
            var touch = count > 0 ? moves.FindLastIndex(end - 1, count, move => move.Touched is not null) : -1;
            if (touch >= 0 && Advance(touch))
                camera.Moving(step, moves[touch]);
            // The step that killed the app would only do so again.
            if (killed)
                return true;
            if (!Advance(end))
                return false;
            camera.Ended(step);
            (snapshot, step.Logs) = (step.After, target.Diagnostics.TakeLogs().Lines);
        }

        return true;
    }

    /// <summary>A step that started an animation ends long before its effect shows, and the next may not wait for that.</summary>
    private void FilmAnimations(List<TracedStep> steps)
    {
        bool HasMoves(int index) => steps[index].FirstMove < steps[index + 1].FirstMove;
        bool StartsAnimation(int index) => camera.File.IsMoving(steps[index].After) && HasMoves(index);
        var allButLast = Enumerable.Range(0, Math.Max(0, steps.Count - 1));
        var moving = allButLast.Where(StartsAnimation).Reverse().Take(FilmedSteps).ToList();
        try
        {
            foreach (var index in moving)
            {
                Restart();
                if (!Advance(steps[index + 1].FirstMove))
                    break;
                camera.Film(steps[index]);
                // Steps that only look leave the same result.
                for (var next = index + 1; next + 1 < steps.Count && !HasMoves(next); next++)
                    steps[next].After = steps[index].After;
            }

            // The inspector goes on with the app as the test left it.
            if (moving.Count > 0 && steps[^1].After is not null)
            {
                Restart();
                Advance(moves.Count);
            }
        }
        catch (TargetLostException)
        {
            // An app that died in the test may also die while it is only waited for.
        }
    }

    private void Restart()
    {
        target.Stops.Repeat(_answers);
        target.Start(fresh: true, world);
        _done = 0;
    }

    private bool Advance(int until)
    {
        for (; _done < until; _done++)
        {
            if (_clock.Elapsed > Budget)
                return false;
            try
            {
                target.Replay(moves[_done]);
            }
            catch (LvvSimException error) when (error is not TargetLostException)
            {
                // It was refused the first time too.
            }
        }

        return true;
    }
}
