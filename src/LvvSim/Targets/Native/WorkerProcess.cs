using System.ComponentModel;
using System.Diagnostics;
using CliWrap;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>A worker that this process starts, so that the app may die without its runner.</summary>
internal sealed class WorkerProcess : Worker
{
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(2);

    // Takes what the runtime says if it cannot start. After that the worker prints to its file.
    private static readonly Stream StandardError = Console.OpenStandardError();

    private readonly ChildProcess _process;
    private readonly string _app;
    private readonly string _folder;
    private bool _ready;

    private WorkerProcess(string[] program, string app, string folder)
    {
        (_app, _folder) = (app, folder);
        var family = Guid.NewGuid().ToString("n");
        var command = Cli.Wrap(program[0])
            .WithArguments([.. program[1..], Path.GetFullPath(app), Output.Path, Pixels.Path])
            .WithWorkingDirectory(folder)
            .WithEnvironmentVariables(variables =>
                variables
                    .Set(ProcessFamily.MarkVariable, family)
                    // A worker that is killed would leave the runtime's debugging sockets behind.
                    .Set("DOTNET_EnableDiagnostics", "0")
                    // A sanitized app's worker has its own, without which the reports are no findings.
                    .Set("ASAN_OPTIONS", null)
                    // glibc would hand each test's frame buffer back to the system, and fault it in again.
                    .Set("MALLOC_MMAP_THRESHOLD_", "16777216")
                    .Set("MALLOC_TRIM_THRESHOLD_", "33554432")
            );
        try
        {
            _process = new(command, StandardError);
        }
        catch (CannotStartException error)
        {
            base.Dispose();
            throw new SetupException($"cannot start a worker for {app}: {error.Message}", error);
        }

        _process.EndFamilyWithIt(family);
        Channel = new(_process.Output, _process.Input);
    }

    public override WorkerChannel Channel { get; }

    public override TimeSpan? ProcessorTime => Copy is { } copy ? ProcessorTimeOf(copy) : _process.ProcessorTime;

    public static WorkerProcess Start(string app, string folder)
    {
        var kind = AppKind.Of(app);
        return new(kind.HasOwnWorker ? [kind.WorkerOf(app)] : Program(), app, folder);
    }

    public override void AwaitReady()
    {
        if (_ready)
            return;
        _ready = true;
        using var limit = new Timer(_ => _process.End(), null, StartLimit, Timeout.InfiniteTimeSpan);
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

    public override void Interrupt()
    {
        _process.Signal(Posix.SigQuit);
        WaitForExit();
    }

    public override int WaitForExit() => _process.End(LastWords);

    public override Worker Replace()
    {
        var next = Start(_app, _folder);
        Dispose();
        return next;
    }

    public override void Dispose()
    {
        _process.Dispose();
        base.Dispose();
    }

    private static TimeSpan? ProcessorTimeOf(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.TotalProcessorTime;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            return null;
        }
    }

    /// <summary>The worker that was compiled ahead of time, if there is one: it starts without a runtime.</summary>
    private static string[] Program()
    {
        var command = Installation.Command("LvvSim.Worker", "lvvsim-worker", "LvvSim.Worker");
        return File.Exists(command[^1])
            ? command
            : throw new SetupException(
                $"{command[^1]} is missing; a C# project gets it from the package LvvSim.Worker"
            );
    }
}
