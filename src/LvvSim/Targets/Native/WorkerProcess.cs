using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>A process that holds an app, so that the app may die without its runner.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private bool _ready;

    public WorkerProcess(string app, string folder)
    {
        var runtime = RuntimeEnvironment.GetRuntimeDirectory();
        var dotnet = Path.GetFullPath(
            Path.Combine(runtime, "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet")
        );
        var worker = Path.Combine(AppContext.BaseDirectory, "LvvSim.Worker.dll");
        if (!File.Exists(worker))
            throw new SetupException($"{worker} is missing; a C# project gets it from the package LvvSim.Worker");
        (Output, Pixels) = (new(), new());
        var start = new ProcessStartInfo(
            dotnet,
            ["exec", worker, Path.GetFullPath(app), Output.Path, Pixels.Path, Environment.CurrentDirectory]
        )
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment =
            {
                // A worker that is killed would leave the runtime's debugging sockets behind.
                ["DOTNET_EnableDiagnostics"] = "0",
                // glibc would hand each test's frame buffer back to the system, and fault it in again.
                ["MALLOC_MMAP_THRESHOLD_"] = "16777216",
                ["MALLOC_TRIM_THRESHOLD_"] = "33554432",
            },
        };
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            Output.Dispose();
            Pixels.Dispose();
            throw new SetupException(
                $"cannot start a worker for {app}: {Marshal.GetPInvokeErrorMessage(error.NativeErrorCode)}",
                error
            );
        }

        Channel = new(_process.StandardOutput.BaseStream, _process.StandardInput.BaseStream);
    }

    public WorkerChannel Channel { get; }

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
                // It has ended.
                return null;
            }
        }
    }

    /// <summary>Waits until the runtime has started. A worker that cannot start shows in the next request.</summary>
    public void AwaitReady()
    {
        if (_ready)
            return;
        _ready = true;
        using var limit = new Timer(_ => _process.Kill(), null, StartLimit, Timeout.InfiniteTimeSpan);
        try
        {
            Channel.Send(WorkerMessage.Hello, []);
            Channel.Receive(out _);
        }
        catch (IOException)
        {
            // The next request fails too, and explains why.
        }
    }

    public SharedPixels Pixels { get; }

    /// <summary>LVGL's log and all that the app prints, in order.</summary>
    public CapturedOutput Output { get; }

    /// <summary>Asks a hung app where it is, which also ends it.</summary>
    public void Interrupt()
    {
        if (!OperatingSystem.IsWindows() && !_process.HasExited)
            _ = Posix.Kill(_process.Id, Posix.SigQuit);
        WaitForExit();
    }

    public int WaitForExit()
    {
        if (!_process.WaitForExit(LastWords))
            Kill();
        return _process.ExitCode;
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
        Output.Dispose();
        Pixels.Dispose();
    }

    private void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }
}
