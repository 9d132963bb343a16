using System.Diagnostics;

namespace LvvSim.Running.Planning;

/// <summary>Hands the tests of a run, by their places, to its lanes, and says when another lane is worth starting.</summary>
internal sealed class TestQueue
{
    // A lane costs two process starts, which a short run would only be slowed by.
    private const int TestsWorthALane = 100;
    private static readonly TimeSpan TimeWorthALane = TimeSpan.FromMilliseconds(250);

    // Files count rather than tests, so that the tests of a few small files keep their order.
    public const int FilesWorthALane = 8;

    private readonly object _gate = new();
    private readonly Stopwatch _sinceFilled = new();
    private LinkedList<int> _waiting = [];
    private int _tests,
        _files,
        _running;
    private volatile string? _halt;

    /// <summary>Why no more tests are handed out, or null.</summary>
    public string? HaltedBy => _halt;

    private bool IsFilled => _sinceFilled.IsRunning;

    /// <summary>How many tests there are so far, while files are still being read.</summary>
    public void Foresee(int tests) => Change(() => _tests = tests);

    /// <summary>How many files of tests there are, before any is read.</summary>
    public void ForeseeFiles(int files) => Change(() => _files = files);

    /// <param name="files">How many files hold the tests; 0 leaves them out of the reckoning.</param>
    public void Fill(IEnumerable<int> order, int files) =>
        Change(() =>
        {
            _waiting = new(order);
            _tests = _waiting.Count;
            _files = files;
            _sinceFilled.Start();
        });

    public void Halt(string reason) => Change(() => _halt ??= reason);

    /// <summary>Waits until the run has use for one more lane. False if it never will.</summary>
    /// <param name="others">How many lanes come before this one.</param>
    /// <param name="asked">The user named this many workers or boards, so any test is enough.</param>
    public bool AwaitNeed(int others, bool asked)
    {
        lock (_gate)
        {
            while (_halt is null)
            {
                if (_tests >= TestsWorthALane * others || _files >= FilesWorthALane * others)
                    return true;
                if (!IsFilled)
                {
                    Monitor.Wait(_gate);
                    continue;
                }

                if (asked || _tests <= others)
                    return _tests > others;
                var left = TimeWorthALane - _sinceFilled.Elapsed;
                if (_waiting.Count == 0 || left <= TimeSpan.Zero)
                    return _waiting.Count > 0;
                Monitor.Wait(_gate, left);
            }

            return false;
        }
    }

    /// <summary>Null when the run is over. Otherwise <see cref="Release"/> must follow.</summary>
    public int? Take()
    {
        lock (_gate)
        {
            // A test in progress elsewhere may yet be handed back.
            while (_halt is null && (!IsFilled || (_waiting.Count == 0 && _running > 0)))
                Monitor.Wait(_gate);
            if (_halt is not null || _waiting.First is not { } next)
                return null;
            _waiting.RemoveFirst();
            _running++;
            return next.Value;
        }
    }

    /// <summary>The test has not run, so another lane may take it.</summary>
    public void HandBack(int place) => Change(() => _waiting.AddFirst(place));

    public void Release() => Change(() => _running--);

    private void Change(Action change)
    {
        lock (_gate)
        {
            change();
            Monitor.PulseAll(_gate);
        }
    }
}
