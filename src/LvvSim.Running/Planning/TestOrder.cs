using LvvSim.Running.Results;

namespace LvvSim.Running.Planning;

/// <summary>Puts the longest tests first, so that no worker is left with a long one at the end.</summary>
/// <param name="durations">What each test took the last time, in milliseconds, by its id.</param>
/// <param name="files">How many files hold the tests; 0 leaves them out of the reckoning.</param>
internal sealed class TestOrder(Dictionary<string, long> durations, int files)
{
    private const int GrainMilliseconds = 100;

    /// <summary>
    /// Higher goes first. Near ties weigh the same and keep their order, which spares the workers a change of file.
    /// Each script is such a change anyway, so once there are enough to share, they count by the millisecond.
    /// </summary>
    public long WeightOf(TestCase test)
    {
        var milliseconds = durations.GetValueOrDefault(test.Id);
        if (test.Function is null && files >= TestQueue.FilesWorthALane)
            return milliseconds;
        var doublings = (int)Math.Log2(1 + milliseconds / GrainMilliseconds);
        return GrainMilliseconds * ((1L << doublings) - 1);
    }
}
