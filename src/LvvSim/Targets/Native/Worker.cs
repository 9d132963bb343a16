using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>A process that holds an app, as its runner sees it.</summary>
internal abstract class Worker : IDisposable
{
    public abstract WorkerChannel Channel { get; }

    public SharedPixels Pixels { get; } = new(new());

    /// <summary>LVGL's log and all that the app prints, in order.</summary>
    public CapturedOutput Output { get; } = new();

    /// <summary>The fork of the worker that has the running test's copy of the app, if there is one.</summary>
    public int? Copy { get; set; }

    public abstract TimeSpan? ProcessorTime { get; }

    /// <summary>A debugger has started it, so it stops there where the app fails.</summary>
    public virtual bool IsDebugged => false;

    /// <summary>Waits until it has started. A worker that cannot start shows in the next request.</summary>
    public abstract void AwaitReady();

    /// <summary>Asks a hung app where it is, which also ends it.</summary>
    public abstract void Interrupt();

    public abstract int WaitForExit();

    /// <summary>Gives the worker that takes over from this one, which is then disposed.</summary>
    public abstract Worker Replace();

    public virtual void Dispose()
    {
        Output.Dispose();
        Pixels.Dispose();
    }
}
