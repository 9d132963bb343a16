using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text.Json;
using CliWrap;
using LvvSim.Support;

namespace LvvSim.Running.Python;

/// <summary>The interpreter ended, or was ended, in the middle of a request.</summary>
internal sealed class PythonGoneException(int status) : Exception($"Python exited with status {status}")
{
    public int Status => status;
}

/// <summary>A warm CPython that runs lvv._runner and exchanges lines of JSON with it.</summary>
internal sealed class PythonProcess : IDisposable
{
    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(2);

    private readonly TaskCompletionSource<Stream> _input = new(),
        _output = new();
    private readonly TaskCompletionSource _finished = new();
    private readonly CancellationTokenSource _kill = new();
    private readonly MemoryStream _startupErrors = new();
    private readonly CommandTask<CommandResult> _process;
    private readonly string _executable;
    private LineReader? _reader;
    private volatile bool _killed;

    public PythonProcess(string executable, string referenceFolder, ProjectFile project)
    {
        _executable = executable;
        Output = new();
        try
        {
            // CliWrap's pipes hand over the raw streams and stay open until this object is done with them.
            _process = Cli.Wrap(executable)
                .WithArguments([Path.Combine(PackageFolder, "lvv", "_main.py"), Output.Path])
                .WithEnvironmentVariables(
                    new Dictionary<string, string?>
                    {
                        ["PYTHONOPTIMIZE"] = null,
                        ["PYTHONUTF8"] = "1",
                        ["LVV_REF_IMAGES"] = referenceFolder,
                        ["LVV_VARIABLES"] = Json.Text(project.VariablesJson()),
                        ["LVV_PROJECT"] = project.Folder,
                    }
                )
                .WithStandardInputPipe(PipeSource.Create((stream, _) => Lend(_input, stream)))
                .WithStandardOutputPipe(PipeTarget.Create((stream, _) => Lend(_output, stream)))
                .WithStandardErrorPipe(PipeTarget.ToStream(_startupErrors))
                .WithValidation(CommandResultValidation.None)
                .ExecuteAsync(_kill.Token);
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            Output.Dispose();
            const int NotFound = 2;
            var cause = (error.InnerException ?? error) is Win32Exception { NativeErrorCode: not NotFound and var code }
                ? $" ({Marshal.GetPInvokeErrorMessage(code)})"
                : "";
            throw new SetupException(
                $"cannot start {executable}{cause}; install Python 3.9 or later, or give --python-exe",
                error
            );
        }
    }

    /// <summary>The folder that holds the lvv package.</summary>
    public static string PackageFolder => Path.Combine(AppContext.BaseDirectory, "python");

    public CapturedOutput Output { get; }

    public string Version { get; private set; } = "";

    /// <summary>Waits for the interpreter to be ready.</summary>
    public void Greet()
    {
        if (_reader is not null)
            return;
        _reader = new(_output.Task.GetAwaiter().GetResult());
        _kill.CancelAfter(StartLimit);
        // A site hook may print before the runner takes the stream over.
        while (_reader.TryRead(out var line))
        {
            var at = line.Span.IndexOf("lvvsim-python "u8);
            if (at < 0)
                continue;
            Version = System.Text.Encoding.UTF8.GetString(line.Span[(at + 14)..]).Trim();
            _kill.CancelAfter(Timeout.InfiniteTimeSpan);
            return;
        }

        var ranOver = _kill.IsCancellationRequested;
        var status = WaitForExit();
        if (_killed)
            throw new PythonGoneException(status);
        if (ranOver)
            throw new SetupException($"{_executable} did not start within {StartLimit.TotalSeconds} s");
        var said = (System.Text.Encoding.UTF8.GetString(_startupErrors.ToArray()) + Output.Take(out _))
            .Trim()
            .Split('\n')[^1];
        throw new SetupException(
            $"{_executable} did not start LvvSim's runner (status {status}); it must be Python 3.9 or later{(said == "" ? "" : ": " + said)}"
        );
    }

    /// <summary>Sends a request and answers the calls it makes until it is done.</summary>
    public JsonElement Request(JsonFields request, Func<JsonElement, JsonFields> answer)
    {
        Greet();
        var input = _input.Task.GetAwaiter().GetResult();
        try
        {
            var outgoing = request;
            while (true)
            {
                input.Write(Json.Line(outgoing).Span);
                input.Flush();
                if (!_reader!.TryRead(out var line))
                    break;
                var message = Json.Parse(line.Span);
                if (message.Field("done") is { } done)
                    return done;
                outgoing = answer(message);
            }
        }
        catch (Exception error) when (error is IOException or JsonException or ObjectDisposedException)
        {
            // The same end as a closed stream.
        }

        throw new PythonGoneException(WaitForExit());
    }

    /// <summary>Raises an exception in the running test, so that its traceback shows where it is stuck.</summary>
    public void Interrupt()
    {
        if (!OperatingSystem.IsWindows() && !_process.Task.IsCompleted)
            _ = Posix.Kill(_process.ProcessId, Posix.SigAlarm);
    }

    public void Kill()
    {
        _killed = true;
        // The runner leads a process group, which holds whatever a test started.
        if (!OperatingSystem.IsWindows() && _reader is not null)
            _ = Posix.Kill(-_process.ProcessId, Posix.SigKill);
        if (OperatingSystem.IsWindows() || Version == "")
            _kill.Cancel();
    }

    public void Dispose()
    {
        Kill();
        _finished.TrySetResult();
        _process.Task.ContinueWith(_ => { }, TaskScheduler.Default).Wait(TimeSpan.FromSeconds(2));
        Output.Dispose();
        _kill.Dispose();
    }

    private int WaitForExit()
    {
        _finished.TrySetResult();
        _kill.CancelAfter(TimeSpan.FromSeconds(2));
        try
        {
            return _process.Task.GetAwaiter().GetResult().ExitCode;
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            return -1;
        }
    }

    private Task Lend(TaskCompletionSource<Stream> slot, Stream stream)
    {
        slot.SetResult(stream);
        return _finished.Task;
    }
}
