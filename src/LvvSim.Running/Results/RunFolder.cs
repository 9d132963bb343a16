using System.Collections.Concurrent;
using System.Globalization;
using LvvSim.Support;

namespace LvvSim.Running.Results;

/// <summary>
/// The folder in which one run keeps its pictures and traces, so that runs beside it cannot touch them. Each test's
/// part is then copied to the results folder, which holds the latest of every test.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    private const string LockExtension = ".lock";
    private const int KeptRuns = 20;

    // A run that has ended may still be writing its reports.
    private static readonly TimeSpan KeptAtLeast = TimeSpan.FromHours(1);

    private readonly string _runs;
    private readonly string _latest;
    private readonly FileStream? _running;
    private readonly ConcurrentQueue<string> _unpublished = [];
    private string? _problem;

    /// <param name="latest">The results folder.</param>
    public RunFolder(StateFolder state, string latest)
    {
        (_runs, _latest) = (Path.GetFullPath(state.PathOf("runs")), Path.GetFullPath(latest));
        var time = DateTime.UtcNow.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        var name = $"{time}-{Guid.NewGuid().ToString("n")[..6]}";
        Root = Path.Combine(_runs, name);
        try
        {
            Directory.CreateDirectory(_runs);
            _running = new(
                Root + LockExtension,
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.None,
                0,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception error) when (IsDisk(error))
        {
            Root = Path.Combine(Path.GetTempPath(), "lvvsim-" + name);
            _problem = error.Message;
        }
    }

    /// <summary>Exists only once a test has left something in it.</summary>
    public string Root { get; }

    /// <summary>Says why the results folder lacks something of this run's, or is null.</summary>
    public string? Warning =>
        _problem is null || !Directory.Exists(Root)
            ? null
            : $"pictures and traces are only in {Words.ShortPath(Root)}: {_problem.TrimEnd('.')} ({StateFolder.Advice})";

    /// <summary>Notes that a test has begun, whose earlier results are therefore out of date.</summary>
    public void Begin(TestCase test) => _unpublished.Enqueue(test.Folder);

    /// <summary>Makes the results of the tests that have begun the latest.</summary>
    public void Publish()
    {
        while (_unpublished.TryDequeue(out var test))
        {
            var (own, latest) = (Path.Combine(Root, test), Path.Combine(_latest, test));
            if (!Directory.Exists(own) && !Directory.Exists(latest))
                continue;
            try
            {
                using var turn = FileTurn.Await(_runs + LockExtension);
                Replace(latest, own);
            }
            catch (Exception error) when (IsDisk(error))
            {
                _problem ??= error.Message;
            }
        }
    }

    /// <summary>Null if the copies may not be this run's for long, or are incomplete.</summary>
    public ResultCopies? Copies() => _problem is null && !OthersRun() ? new(Root, _latest) : null;

    public void Dispose()
    {
        _running?.Dispose();
        try
        {
            if (Directory.Exists(Root) && _running is not null)
                RemoveOldRuns();
        }
        catch (Exception error) when (IsDisk(error))
        {
            // Another run is removing them.
        }
    }

    private static bool IsDisk(Exception error) => error is IOException or UnauthorizedAccessException;

    private static void Replace(string latest, string own)
    {
        if (Directory.Exists(latest))
            Directory.Delete(latest, recursive: true);
        if (!Directory.Exists(own))
            return;
        Directory.CreateDirectory(latest);
        // The list of changes comes last, because it names the pictures.
        foreach (var file in Directory.GetFiles(own).OrderBy(file => Path.GetFileName(file) == "changes.json"))
            File.Copy(file, Path.Combine(latest, Path.GetFileName(file)));
    }

    private static bool IsRunning(string folder) => FileTurn.IsTaken(folder + LockExtension);

    private bool OthersRun() =>
        Directory.Exists(_runs)
        && Directory
            .EnumerateFiles(_runs, "*" + LockExtension)
            .Select(file => file[..^LockExtension.Length])
            .Any(folder => folder != Root && IsRunning(folder));

    private void RemoveOldRuns()
    {
        foreach (var folder in Directory.GetDirectories(_runs).OrderDescending(StringComparer.Ordinal).Skip(KeptRuns))
        {
            if (DateTime.UtcNow - Directory.GetLastWriteTimeUtc(folder) < KeptAtLeast || IsRunning(folder))
                continue;
            Directory.Delete(folder, recursive: true);
            File.Delete(folder + LockExtension);
        }
    }
}
