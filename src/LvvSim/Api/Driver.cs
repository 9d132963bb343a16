using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Executing;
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
    private readonly Executor _executor;
    private readonly TestSource _source = new();
    private readonly List<Func<IReadOnlyList<object?>, object?>> _answers = [];
    private ExceptionDispatchInfo? _thrownInCallback;
    private int _depth;
    private bool _disposed;
    private bool _isChecked;
    private bool _hasBindings;

    private Driver(
        ITarget target,
        Settings settings,
        SessionOptions options,
        SemaphoreSlim? board,
        bool setsUpWorld,
        CancellationToken cancellation
    )
    {
        (_board, _cancellation) = (board, cancellation);
        var hung = new HangLimit(settings.Timeout, $"the app hung: no answer in {Words.Ms(settings.Timeout)}");
        // In this process a debugger may hold a call for as long as it likes.
        _executor = new(target, target.Library is null ? hung : null) { FindLine = _source.FindLine, Asker = Answer };
        _onCancel = cancellation.Register(() => target.Abort(Loss.Stopped("cancelled")));
        try
        {
            target.Prepare();
            if (setsUpWorld)
                _executor.BeginBeforeBoot(options, fresh: true, settings.Trace);
            else
                Enter(() => _executor.Begin(options, fresh: true, settings.Trace));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Session Session => _executor.Session;

    /// <summary>What the last call failed with; null if it did not.</summary>
    public string? LastFailure { get; private set; }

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
            Profile = settings.Profile,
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
        return new(target, settings, session, board, options.World is not null, options.Cancellation)
        {
            Project = project,
        };
    }

    /// <summary>Ends the set-up of the world.</summary>
    public void Boot() =>
        Enter(() =>
        {
            _executor.Boot();
            return true;
        });

    /// <summary>Throws at once rather than through the task, so that a forgotten await hides no failure.</summary>
    public Task Do(Command step)
    {
        Enter(() => _executor.Run(step));
        return Task.CompletedTask;
    }

    /// <summary>The same for a step whose fields must be checked, as those of a call from Python are.</summary>
    public Task Do(Func<Command> make) => Do(Valid(make));

    public Task<TResult> Ask<T, TResult>(Func<Query<T>> make, Func<T, TResult> convert) => Ask(Valid(make), convert);

    public Task<T> Ask<T>(Query<T> step) => Ask(step, answer => answer);

    public Task<TResult> Ask<T, TResult>(Query<T> step, Func<T, TResult> convert)
    {
        var answer = Enter(() => _executor.Read(step));
        return Task.FromResult(convert(answer));
    }

    /// <summary>Returns the number by which the app asks for a function's answer.</summary>
    public int Keep(Func<IReadOnlyList<object?>, object?> answer)
    {
        lock (_gate)
        {
            _answers.Add(answer);
            return _answers.Count - 1;
        }
    }

    /// <summary>The app's library, for calls that are no steps.</summary>
    public ILoadedLibrary Bind()
    {
        _hasBindings = true;
        return Enter(() =>
            Session.Target.Library
            ?? throw new UnsupportedException(
                "calling LVGL needs the app in this process: not Isolated, with 64 bits and without sanitizers"
            )
        );
    }

    /// <param name="nests">A callback from LVGL may make this call.</param>
    public T Enter<T>(Func<T> work, bool nests = false)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_disposed, typeof(Ui));
            _cancellation.ThrowIfCancellationRequested();
            if (_depth > 0 && !nests && !_executor.Target.Stops.IsStopped)
                throw new InvalidOperationException(
                    "a callback from LVGL cannot drive the Ui; it may call LVGL through the bindings"
                );
            _depth++;
            try
            {
                var result = work();
                LastFailure = null;
                return result;
            }
            catch (Exception error)
            {
                // A test may expect the app to die, which then cannot be asked.
                _isChecked |= error is TargetLostException;
                LastFailure = error is UnsupportedException ? null : error.Message;
                if (ForCaller(error) is { } instead)
                    throw instead;
                throw;
            }
            finally
            {
                // Throw the callback's exception, not the error that followed from it.
                if (--_depth == 0)
                    Interlocked.Exchange(ref _thrownInCallback, null)?.Throw();
            }
        }
    }

    /// <summary>Looks for the app's own faults, once. In a strict test they throw; otherwise they become notes.</summary>
    public void CheckApp()
    {
        if (_disposed || _isChecked || _cancellation.IsCancellationRequested)
            return;
        _isChecked = true;
        Enter(() =>
        {
            _executor.CheckApp();
            if (Session.DeferredFailures is { Count: > 0 } faults)
                throw new UiAssertionException(string.Join('\n', faults));
            return true;
        });
    }

    /// <summary>Writes the trace of a failed test, after which the app is of no more use to it. Null if there is none.</summary>
    /// <param name="test">Null names it by its file.</param>
    public string? SaveTrace(string? test, string error)
    {
        lock (_gate)
        {
            if (_disposed)
                return null;
            var file = _source.File is { } path ? Words.ShortPath(path) : null;
            // A replay would lack the calls through bindings.
            var mayRestart = !_hasBindings;
            var isAborted = _cancellation.IsCancellationRequested;
            return _executor.SaveTrace(new(test ?? file ?? "a C# test", file, error), isAborted, mayRestart);
        }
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
            _executor.Dispose();
            _executor.Target.Dispose();
            _board?.Release();
            Closed?.Invoke();
        }
    }

    private static IEnumerable<string> WaiversOf(Lazy<ProjectFile> project)
    {
        foreach (var waiver in project.Value.Waivers)
            yield return waiver;
    }

    private T Valid<T>(Func<T> make)
        where T : Step =>
        Enter(() =>
        {
            var step = make();
            step.Validate();
            return step;
        });

    /// <summary>The test's own exception comes out of the call that the app has asked in.</summary>
    private TestValue Answer(Question question)
    {
        try
        {
            var arguments = (IReadOnlyList<object?>)Values.ForTest(question.Arguments, this)!;
            var result = _executor.Paused(() => _answers[question.Function](arguments));
            if (result is Task { IsCompleted: false })
                throw new InvalidOperationException(
                    "an answer may await only calls of the Ui, since the app stands still"
                );
            (result as Task)?.GetAwaiter().GetResult();
            return Values.ForFake(result is Task task ? (task as Task<object?>)?.Result : result);
        }
        catch (Exception error)
        {
            Defer(error);
            throw new LvvSimException($"the answer of {question.Fake} failed: {error.Message}", error);
        }
    }

    /// <summary>What a C# test is thrown in place of an error; null for the error itself.</summary>
    private Exception? ForCaller(Exception error) =>
        error switch
        {
            TargetLostException when _cancellation.IsCancellationRequested => new OperationCanceledException(
                "the call was cancelled",
                error,
                _cancellation
            ),
            BadInputException mistake => mistake.ToPublic(),
            UnsupportedException unsupported => Skip?.Invoke(unsupported),
            _ => null,
        };
}
