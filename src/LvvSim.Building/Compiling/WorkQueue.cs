using System.Runtime.ExceptionServices;

namespace LvvSim.Building.Compiling;

/// <summary>Runs jobs on every core, the heaviest first. A job may add more.</summary>
internal sealed class WorkQueue
{
    private readonly PriorityQueue<Action, long> _waiting = new();
    private readonly object _gate = new();
    private int _running;
    private bool _isStopped;
    private ExceptionDispatchInfo? _failure;

    public void Add(long weight, Action job)
    {
        lock (_gate)
        {
            _waiting.Enqueue(job, -weight);
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Lets the running jobs end, and starts no other.</summary>
    public void Stop()
    {
        lock (_gate)
            _isStopped = true;
    }

    /// <summary>Throws what the first job that failed has thrown.</summary>
    public void Run()
    {
        // The jobs block, so they must leave the thread pool to the reading of their children's output.
        var threads = Enumerable.Range(0, Environment.ProcessorCount).Select(_ => new Thread(Work)).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        _failure?.Throw();
    }

    private void Work()
    {
        while (Take() is { } job)
        {
            try
            {
                job();
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(error), null);
                Stop();
            }

            lock (_gate)
            {
                _running--;
                Monitor.PulseAll(_gate);
            }
        }
    }

    private Action? Take()
    {
        lock (_gate)
        {
            while (!_isStopped && _waiting.Count == 0 && _running > 0)
                Monitor.Wait(_gate);
            if (_isStopped || !_waiting.TryDequeue(out var job, out _))
                return null;
            _running++;
            return job;
        }
    }
}
