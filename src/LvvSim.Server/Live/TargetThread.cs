using System.Collections.Concurrent;
using LvvSim.Server.Http;

namespace LvvSim.Server.Live;

/// <summary>The one thread that uses a target, and the calls that wait for it.</summary>
internal sealed class TargetThread : IDisposable
{
    private const int MaxWaiting = 1000;

    private readonly BlockingCollection<Action> _work = new(MaxWaiting);
    private readonly Thread _thread;

    /// <param name="pause">How long to wait for a call before <paramref name="between"/> runs anyway.</param>
    /// <param name="between">Runs after each call and each pause, and must not throw.</param>
    public TargetThread(Func<TimeSpan> pause, Action between)
    {
        _thread = new(() =>
        {
            while (!_work.IsCompleted)
            {
                if (_work.TryTake(out var work, pause()))
                    work();
                between();
            }
        })
        {
            IsBackground = true,
        };
        _thread.Start();
    }

    /// <summary>Runs work after all that was asked before.</summary>
    public Task<T> Queue<T>(Func<T> work)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        if (_work.IsAddingCompleted)
            throw new HttpError(503, "the server is stopping");
        return _work.TryAdd(Run)
            ? done.Task
            : throw new HttpError(429, $"{MaxWaiting} calls wait for this target already");

        void Run()
        {
            try
            {
                done.SetResult(work());
            }
            catch (Exception error)
            {
                done.SetException(error);
            }
        }
    }

    /// <summary>Takes no more calls.</summary>
    public void Close() => _work.CompleteAdding();

    public void Dispose()
    {
        Close();
        _thread.Join(TimeSpan.FromSeconds(5));
    }
}
