using LvvSim.Server.Http;

namespace LvvSim.Server.Live;

/// <summary>Lets one run of tests at a time have a target.</summary>
/// <param name="changed">Called when a run has given it back.</param>
internal sealed class TestLease(Action changed)
{
    private int _isTaken;

    public bool IsTaken => Volatile.Read(ref _isTaken) != 0;

    /// <summary>Answers 409 while another run has it.</summary>
    public async Task<T> Hold<T>(Func<Task<T>> run)
    {
        if (Interlocked.Exchange(ref _isTaken, 1) != 0)
            throw new HttpError(409, "a test is running on this target");
        try
        {
            return await run();
        }
        finally
        {
            Volatile.Write(ref _isTaken, 0);
            changed();
        }
    }
}
