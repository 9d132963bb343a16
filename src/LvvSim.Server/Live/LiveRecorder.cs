using System.Drawing;
using LvvSim.Executing;
using LvvSim.Running.Authoring;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Server.Live;

/// <summary>Follows all input since an app started, for a recorded test and for a bug report. For the target's thread.</summary>
internal sealed class LiveRecorder(Executor executor, Feed feed, RecordingShelf shelf)
{
    public const string DefaultName = "recorded";

    private readonly string _id = $"{Guid.NewGuid():n}";
    private int _announced = -1;

    public Recorder Recorder { get; } = new(executor.Session);

    /// <summary>Someone is watching the test being written.</summary>
    public bool IsOn { get; private set; }

    /// <summary>Of the test's function, without test_.</summary>
    public string Name { get; private set; } = DefaultName;

    public void Start(string name)
    {
        (IsOn, Name) = (true, name);
        Announce();
    }

    public void Stop()
    {
        Announce();
        IsOn = false;
    }

    public void ExpectPicture(Widget? widget) =>
        Recorder.ExpectPicture(widget, frame =>
            shelf.Pictures.Store(Name, frame, isProvisional: Name.StartsWith(DefaultName, StringComparison.Ordinal))
        );

    /// <summary>For a change to the app that no step of a test can make.</summary>
    public void Unrecorded(string change)
    {
        Tell(recorder => recorder.Flush());
        Recorder.Recording.Remark($"Not recorded: {change}.");
        if (IsOn)
            feed.Push(new ErrorNews($"Not recorded, so a replay may differ: {change}."));
    }

    /// <summary>What the recorder cannot make sense of must not keep input from the app.</summary>
    public void Tell(Action<Recorder> note)
    {
        try
        {
            note(Recorder);
        }
        catch (LvvSimException error) when (error is not TargetLostException)
        {
            if (IsOn)
                feed.Push(new ErrorNews($"a step was not recorded: {error.Message}"));
        }
    }

    /// <summary>Takes a step, and records it unless it is refused.</summary>
    public object? Take(Step step)
    {
        object? result = null;
        Take(step, () =>
        {
            result = executor.Run(step);
            return true;
        });
        return result;
    }

    /// <summary>Presses a key as LVV does: one that goes nowhere is no error.</summary>
    public void Key(string key) => Take(new PressKey(new(key.ToLowerInvariant())), () =>
        {
            if (new LvvKey(key).TryPress(executor.Session) is not { } nowhere)
                return true;
            feed.Log(nowhere, executor.Target.Clock.Now);
            return false;
        });

    /// <summary>Does something with the finger, which the recorder then tells the meaning of.</summary>
    /// <param name="down">Where the finger lands, if it does.</param>
    /// <param name="to">Where it moves to, if it does.</param>
    public void Touch(Point? down, Point? to, Action act, bool lifts = true)
    {
        var wasAwake = executor.Target.Slumber is null;
        if (down is { } start)
            Tell(recorder => recorder.Pressing(start));
        if (to is { } end)
            Tell(recorder => recorder.Moved(end));
        try
        {
            act();
        }
        catch (HaltException) when (wasAwake)
        {
            // The touch has had the app restart or sleep, as it was allowed to.
        }
        catch (TargetLostException) when (down is not null || lifts)
        {
            Recorder.Killed();
            throw;
        }

        if (lifts)
            Tell(recorder => recorder.Released());
    }

    /// <summary>The same for a step that touches.</summary>
    public void Touch(Point down, Point? to, Step step) => Touch(down, to, () => executor.Run(step));

    public void Press(Point point) => Touch(point, null, () => executor.Target.Input.Press(point), lifts: false);

    public void MoveTo(Point point) => Touch(null, point, () => executor.Target.Input.MoveTo(point), lifts: false);

    public void Release() => Touch(null, null, executor.Target.Input.Release);

    public void Cancel()
    {
        executor.Target.Input.Cancel();
        Recorder.Cancelled();
        Unrecorded("a touch was cancelled");
    }

    /// <summary>Sends the test to its viewers if it has changed.</summary>
    public void Announce()
    {
        if (!IsOn || _announced == Recorder.Recording.Revision)
            return;
        _announced = Recorder.Recording.Revision;
        feed.Push(shelf.Latest = new(Recorder.Recording.Code(Name), _id, Name, _announced));
    }

    /// <param name="act">Returns whether it took effect.</param>
    private void Take(Step step, Func<bool> act)
    {
        Tell(recorder => recorder.Flush());
        try
        {
            if (act())
                Recorder.Note(step);
        }
        catch (TargetLostException)
        {
            // The step that kills the app is the one that a bug report needs.
            Recorder.Note(step);
            throw;
        }
    }
}
