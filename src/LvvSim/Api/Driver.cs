using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim;

/// <summary>Owns the target behind a <see cref="Ui"/>, and lets one call at a time through to it.</summary>
internal sealed class Driver : IDisposable
{
    private static readonly ConcurrentDictionary<string, SemaphoreSlim> Boards = new();

    // Shared, so that parallel tests agree on who writes a reference and decode it once.
    private static readonly ConcurrentDictionary<(string, ReferenceMode), References> ReferenceFolders = new();

    private readonly Lock _gate = new();
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenRegistration _onCancel;
    private readonly SemaphoreSlim? _board;
    private readonly HangWatch? _hangWatch;
    private readonly HangLimit _hangLimit;
    private ExceptionDispatchInfo? _thrownInCallback;
    private int _depth;
    private bool _disposed;
    private bool _isJudged;

    private Driver(
        ITarget target,
        Settings settings,
        SessionOptions options,
        SemaphoreSlim? board,
        CancellationToken cancellation
    )
    {
        (_board, _cancellation) = (board, cancellation);
        _hangLimit = new(settings.Timeout, $"the app hung: no answer in {Words.Ms(settings.Timeout)}");
        // In this process a debugger may hold a call for as long as it likes.
        _hangWatch = target.Library is null ? new() : null;
        _onCancel = cancellation.Register(() => target.Abort(Loss.Stopped("cancelled")));
        Session = new(target, options);
        try
        {
            target.Prepare();
            Enter(Start, nests: false);
        }
        catch
        {
            Dispose();
            throw;
        }

        Session = new(target, options);
    }

    public Session Session { get; }

    /// <summary>Read when it is first needed, so that tests which do not use it do not depend on it.</summary>
    public required Lazy<ProjectFile> Project { get; init; }

    /// <summary>What a test framework throws in place of an <see cref="UnsupportedException"/>.</summary>
    public Func<UnsupportedException, Exception>? Skip { get; set; }

    /// <summary>Runs once the app is unloaded.</summary>
    public Action? Closed { get; set; }

    /// <param name="results">The folder under .lvvsim/results that takes the pictures of failures.</param>
    public static async Task<Driver> LaunchAsync(UiOptions options, string results)
    {
        var config = ConfigFile.Find(options.Root);
        var settings = Rebuild.Once(options.Resolve(config));
        var mode = References.ModeFor(
            options.Update || UiOptions.Variable("LVV_UPDATE") is "1" or "true",
            References.InCi
        );
        var project = new Lazy<ProjectFile>(() =>
            config.Path is null ? ProjectFile.Load(options.Root) : ProjectFile.Of(config)
        );
        var session = new SessionOptions
        {
            Waivers = WaiversOf(project),
            Strict = settings.Strict,
            WaitTimeout = settings.WaitTimeout,
            References = ReferenceFolders.GetOrAdd((Path.GetFullPath(settings.ReferenceFolder), mode), key =>
                new(key.Item1, key.Item2)
            ),
            ResultsFolder = Path.Combine(options.Root, settings.State.Results, results),
        };
        var source = settings.Source;
        var target = options.Isolated ? source.Create() : source.CreateInProcess();
        var board = source.HasCopies ? null : Boards.GetOrAdd(target.Description, _ => new(1));
        if (board is not null)
            await board.WaitAsync(options.Cancellation).ConfigureAwait(false);
        return new(target, settings, session, board, options.Cancellation) { Project = project };
    }

    /// <summary>Throws at once rather than through the task, so that a forgotten await hides no failure.</summary>
    public Task Do(Command step)
    {
        Enter(step.Run, nests: false);
        return Task.CompletedTask;
    }

    public Task<T> Ask<T>(Query<T> step) => Ask(step, answer => answer);

    public Task<TResult> Ask<T, TResult>(Query<T> step, Func<T, TResult> convert) =>
        Task.FromResult(convert(Enter(step.Read, nests: false)));

    /// <param name="nests">A callback from LVGL may make this call.</param>
    public T Enter<T>(Func<Session, T> work, bool nests)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_disposed, typeof(Ui));
            _cancellation.ThrowIfCancellationRequested();
            if (_depth > 0 && !nests)
                throw new InvalidOperationException(
                    "a callback from LVGL cannot drive the Ui; it may call LVGL through the bindings"
                );
            _depth++;
            _hangWatch?.Start(Session.Target, _hangLimit);
            try
            {
                var wasJudged = _isJudged;
                // A call that throws has judged the test, and a second exception would hide it.
                _isJudged = true;
                var result = work(Session);
                _isJudged = wasJudged;
                return result;
            }
            catch (TargetLostException error) when (_cancellation.IsCancellationRequested)
            {
                throw new OperationCanceledException("the call was cancelled", error, _cancellation);
            }
            catch (UnsupportedException error) when (Skip is not null)
            {
                throw Skip(error);
            }
            finally
            {
                _hangWatch?.Stop();
                // Throw the callback's exception, not the error that followed from it.
                if (--_depth == 0)
                    Interlocked.Exchange(ref _thrownInCallback, null)?.Throw();
            }
        }
    }

    /// <summary>Looks for the app's own faults, once. In a strict test they throw; otherwise they become notes.</summary>
    public void CheckApp()
    {
        if (_disposed || _isJudged || _cancellation.IsCancellationRequested)
            return;
        var faults = Enter(
            session =>
            {
                session.CheckApp();
                return session.DeferredFailures;
            },
            nests: false
        );
        _isJudged = true;
        if (faults.Count > 0)
            throw new UiAssertionException(string.Join('\n', faults));
    }

    /// <summary>An exception cannot cross C code, so it waits for the call that led to the callback.</summary>
    public void Defer(Exception error) => _thrownInCallback ??= ExceptionDispatchInfo.Capture(error);

    public void Dispose()
    {
        lock (_gate)
        {
            if (_disposed)
                return;
            _disposed = true;
            _onCancel.Dispose();
            _hangWatch?.Dispose();
            Session.Target.Dispose();
            _board?.Release();
            Closed?.Invoke();
        }
    }

    private static IEnumerable<string> WaiversOf(Lazy<ProjectFile> project)
    {
        foreach (var waiver in project.Value.Waivers)
            yield return waiver;
    }

    private static bool Start(Session session)
    {
        session.Target.Start(fresh: true);
        return true;
    }
}
