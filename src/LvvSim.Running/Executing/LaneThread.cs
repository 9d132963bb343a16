using System.Runtime.ExceptionServices;

namespace LvvSim.Running.Executing;

/// <summary>The thread of one lane. A thread cannot be killed, so the run ends without one that is stuck.</summary>
internal sealed class LaneThread
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private readonly Thread _thread;
    private volatile Job? _job;
    private ExceptionDispatchInfo? _error;

    /// <param name="broke">Called if <paramref name="work"/> throws, which <see cref="AwaitAll"/> then does too.</param>
    public LaneThread(Action<LaneThread> work, Action broke)
    {
        _thread = new(Run) { IsBackground = true };
        _thread.Start();

        [System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1031", Justification = "It is thrown again.")]
        void Run()
        {
            try
            {
                work(this);
            }
            catch (Exception error)
            {
                _error = ExceptionDispatchInfo.Capture(error);
                broke();
            }
        }
    }

    /// <summary>Waits until each thread has ended or is stuck.</summary>
    /// <param name="giveUp">Gets the place of a stuck thread's test, and why it fails.</param>
    public static void AwaitAll(List<LaneThread> threads, Action<int, string> giveUp)
    {
        var running = threads.ToList();
        while (running.Count > 0)
        {
            if (running[0]._thread.Join(Tick))
                running.RemoveAt(0);
            foreach (var thread in running.ToList())
            {
                if (thread._job is not { } job || job.Lane.WhyStuck() is not { } reason)
                    continue;
                running.Remove(thread);
                giveUp(job.Place, reason);
                job.Lane.Stop(reason);
            }
        }

        threads.ForEach(thread => thread._error?.Throw());
    }

    public void Begin(Lane lane, int place) => _job = new(lane, place);

    public void End() => _job = null;

    private sealed record Job(Lane Lane, int Place);
}
