using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using CliWrap;

namespace LvvSim.Support;

/// <param name="Output">Standard output and errors, in the order they came.</param>
internal sealed record ChildResult(int Status, string Output)
{
    public bool Succeeded => Status == 0;
}

/// <summary>The system could not start a program. The message is the system's reason.</summary>
internal sealed class CannotStartException(Win32Exception cause)
    : Exception(Marshal.GetPInvokeErrorMessage(cause.NativeErrorCode), cause)
{
    public bool IsMissing { get; } = cause.NativeErrorCode == 2;
}

/// <summary>Another program, run to its end or kept to talk to. Every child of LvvSim starts here.</summary>
internal sealed class ChildProcess : IDisposable
{
    private const int MaxOutput = 16 << 20;

    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource<Stream> _input = new();
    private readonly TaskCompletionSource<Stream> _output = new();
    private readonly TaskCompletionSource _released = new();
    private readonly Lock _gate = new();
    private readonly Task _pipes;
    private Process _process = null!;
    private int? _status;
    private Lazy<bool>? _endFamily;

    /// <param name="errors">Takes the child's standard error.</param>
    public ChildProcess(Command command, Stream errors)
    {
        // CliWrap closes a pipe when its task ends, so these last until this object is done with them.
        var wired = command
            .WithStandardInputPipe(PipeSource.Create((stream, _) => Lend(_input, stream)))
            .WithStandardOutputPipe(PipeTarget.Create((stream, _) => Lend(_output, stream)))
            .WithStandardErrorPipe(PipeTarget.ToStream(errors));
        // The process itself is kept, so that waiting for it needs no free thread of the pool.
        var started = Launch(wired, process => _process = process, default);
        (_pipes, Id) = (started.Task, started.ProcessId);
    }

    public int Id { get; }

    public Stream Input => _input.Task.GetAwaiter().GetResult();

    public Stream Output => _output.Task.GetAwaiter().GetResult();

    /// <summary>Null once it has ended.</summary>
    public TimeSpan? ProcessorTime
    {
        get
        {
            try
            {
                _process.Refresh();
                return _process.TotalProcessorTime;
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                return null;
            }
        }
    }

    /// <param name="onLine">Gets each line as it is printed.</param>
    public static ChildResult Run(
        Command command,
        Action<string>? onLine = null,
        CancellationToken cancellation = default
    )
    {
        var output = new StringBuilder();
        var lines = PipeTarget.ToDelegate(Keep, Encoding.UTF8);
        var running = Launch(command.WithStandardOutputPipe(lines).WithStandardErrorPipe(lines), null, cancellation);
        var status = running.GetAwaiter().GetResult().ExitCode;
        return new(status, output.ToString());

        void Keep(string line)
        {
            lock (output)
            {
                if (output.Length < MaxOutput)
                    output.Append(line).Append('\n');
                onLine?.Invoke(line);
            }
        }
    }

    /// <summary>
    /// For a child that leads a process group: what it has started ends when it does. A fork would otherwise
    /// keep its output open, and a read of that would never end.
    /// </summary>
    /// <param name="mark">See <see cref="ProcessFamily.End"/>.</param>
    public void EndFamilyWithIt(string? mark = null)
    {
        var job = OperatingSystem.IsWindows() ? new WindowsJob(_process) : null;
        var once = _endFamily = new(() =>
        {
            job?.Dispose();
            ProcessFamily.End(Id, mark);
            return true;
        });
        _process.WaitForExitAsync().ContinueWith(_ => once.Value, TaskScheduler.Default);
    }

    /// <summary>Its exit status, or null if it is still running after <paramref name="patience"/>.</summary>
    public int? AwaitExit(TimeSpan patience)
    {
        lock (_gate)
            return _status ??= _process.WaitForExit(patience) ? _process.ExitCode : null;
    }

    /// <summary>Gives it time to end by itself, and then kills it. Returns its exit status.</summary>
    /// <param name="withChildren">Also kills what it has started.</param>
    public int End(TimeSpan patience = default, bool withChildren = false)
    {
        lock (_gate)
        {
            if (AwaitExit(patience) is { } status)
                return status;
            _process.Kill(withChildren);
            return AwaitExit(Timeout.InfiniteTimeSpan)!.Value;
        }
    }

    /// <summary>Does nothing on Windows, or once it has ended.</summary>
    public void Signal(int signal)
    {
        if (!OperatingSystem.IsWindows() && AwaitExit(TimeSpan.Zero) is null)
            _ = Posix.Kill(Id, signal);
    }

    /// <summary>Ends it, and waits a moment for the rest of its standard error.</summary>
    public void Drain()
    {
        Dispose();
        Task.WaitAny([_pipes], DrainTime);
    }

    public void Dispose()
    {
        End();
        _ = _endFamily?.Value;
        _released.TrySetResult();
    }

    private static CommandTask<CommandResult> Launch(
        Command command,
        Action<Process>? onStart,
        CancellationToken cancellation
    )
    {
        try
        {
            return command.WithValidation(CommandResultValidation.None).ExecuteAsync(null, onStart, cancellation);
        }
        catch (Win32Exception error)
        {
            throw new CannotStartException(error.InnerException as Win32Exception ?? error);
        }
    }

    private Task Lend(TaskCompletionSource<Stream> slot, Stream stream)
    {
        slot.SetResult(stream);
        return _released.Task;
    }
}
