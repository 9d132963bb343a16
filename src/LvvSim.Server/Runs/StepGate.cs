using LvvSim.Server.Http;

namespace LvvSim.Server.Runs;

/// <summary>Holds a run before each of its steps, until a user lets it go on.</summary>
internal sealed class StepGate(CancellationToken cancellation)
{
    private TaskCompletionSource? _held;
    private volatile bool _isOpen;

    /// <param name="announce">Tells the user, who may answer at once.</param>
    public void Hold(Action announce)
    {
        if (_isOpen)
            return;
        var held = new TaskCompletionSource();
        using var release = cancellation.Register(() => held.TrySetResult());
        Volatile.Write(ref _held, held);
        announce();
        held.Task.Wait(CancellationToken.None);
    }

    /// <param name="toEnd">Hold it no more.</param>
    public void Release(bool toEnd)
    {
        _isOpen |= toEnd;
        var held = Interlocked.Exchange(ref _held, null);
        if (held?.TrySetResult() != true && !toEnd)
            throw new HttpError(409, "the test is still in its last step");
    }
}
