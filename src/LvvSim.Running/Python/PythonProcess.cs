using System.Text;
using System.Text.Json;
using CliWrap;
using LvvSim.Configuration;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Running.Python;

/// <summary>The interpreter ended, or was ended, in the middle of a request.</summary>
internal sealed class PythonGoneException(int status) : Exception($"Python exited with status {status}")
{
    public int Status => status;
}

/// <summary>A warm CPython that runs lvv._main and exchanges lines of JSON with it.</summary>
internal sealed class PythonProcess : IDisposable
{
    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(2);

    private readonly MemoryStream _startupErrors = new();
    private readonly ChildProcess _process;
    private readonly LineReader _reader;
    private readonly string _executable;
    private volatile bool _killed;
    private volatile bool _tooSlow;

    public PythonProcess(Settings settings, string referenceFolder, ProjectFile project, bool runsPytest)
    {
        var executable = _executable = settings.PythonExe;
        Output = new();
        var command = Cli.Wrap(executable)
            .WithArguments([
                Path.Combine(PackageFolder, "lvv", "_main.py"),
                Output.Path,
                runsPytest ? "pytest" : "plain",
            ])
            .WithEnvironmentVariables(variables =>
                variables
                    .Set("PYTHONOPTIMIZE", null)
                    .Set("PYTHONUTF8", "1")
                    .Set("LVV_REF_IMAGES", referenceFolder)
                    .Set("LVV_VARIABLES", Json.Text(project.Variables))
                    .Set("LVV_PROJECT", project.Folder)
                    .Set("LVV_PYTEST_CACHE", Path.GetFullPath(settings.State.PathOf("pytest")))
            );
        try
        {
            _process = new(command, _startupErrors);
        }
        catch (CannotStartException error)
        {
            Output.Dispose();
            var cause = error.IsMissing ? "" : $" ({error.Message})";
            throw new SetupException(
                $"cannot start {executable}{cause}; install Python 3.9 or later, or give --python-exe",
                error
            );
        }

        _process.EndFamilyWithIt();
        _reader = new(_process.Output);
    }

    /// <summary>The folder that holds the lvv package.</summary>
    public static string PackageFolder => Path.Combine(AppContext.BaseDirectory, "python");

    public CapturedOutput Output { get; }

    public string Version { get; private set; } = "";

    /// <summary>Waits for the interpreter to be ready.</summary>
    public void Greet()
    {
        if (Version != "")
            return;
        using var limit = new Timer(_ => GiveUp(), null, StartLimit, Timeout.InfiniteTimeSpan);
        var mark = "lvvsim-python "u8;
        // A site hook may print before the runner takes the stream over.
        while (_reader.TryRead(out var line))
        {
            var at = line.Span.IndexOf(mark);
            if (at < 0)
                continue;
            Version = Encoding.UTF8.GetString(line.Span[(at + mark.Length)..]).Trim();
            return;
        }

        var status = _process.End(LastWords);
        if (_killed)
            throw new PythonGoneException(status);
        if (_tooSlow)
            throw new SetupException($"{_executable} did not start within {StartLimit.TotalSeconds} s");
        _process.Drain();
        var said = (Encoding.UTF8.GetString(_startupErrors.ToArray()) + Output.Take(out _)).Trim().Split('\n')[^1];
        throw new SetupException(
            $"{_executable} did not start LvvSim's runner (status {status}); it must be Python 3.9 or later{(said == "" ? "" : ": " + said)}"
        );
    }

    /// <summary>Sends a request and answers the calls it makes until it is done.</summary>
    public PythonReport Request(
        PythonRequest request,
        Func<StepCall, Answer> takeStep,
        Func<PythonAside, Answer> takeAside
    )
    {
        Greet();
        ReadOnlyMemory<byte> outgoing = (byte[])
            [.. JsonSerializer.SerializeToUtf8Bytes(request, PythonJson.Instance.PythonRequest), (byte)'\n'];
        while (Exchange(outgoing) is { } message)
        {
            if (message.Field("done") is { } done)
                return done.Deserialize(PythonJson.Instance.PythonReport)!;
            var answer = StepCall.In(message) is { } call
                ? takeStep(call)
                : takeAside(message.Deserialize(PythonJson.Instance.PythonAside)!);
            outgoing = answer.ToLine();
        }

        throw new PythonGoneException(_process.End(LastWords));
    }

    /// <summary>Raises an exception in the running test, so that its traceback shows where it is stuck.</summary>
    public void Interrupt() => _process.Signal(Posix.SigAlarm);

    public void Kill()
    {
        _killed = true;
        // The runner leads a process group, which holds whatever a test started.
        var leadsGroup = !OperatingSystem.IsWindows() && Version != "";
        if (leadsGroup)
            _ = Posix.Kill(-_process.Id, Posix.SigKill);
        _process.End(withChildren: !leadsGroup);
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
        Output.Dispose();
    }

    private void GiveUp()
    {
        _tooSlow = true;
        _process.End(withChildren: true);
    }

    /// <summary>Null if Python has gone.</summary>
    public JsonElement? Exchange(ReadOnlyMemory<byte> line)
    {
        try
        {
            Send(line);
            return _reader.TryRead(out var reply) ? Json.Parse(reply.Span) : null;
        }
        catch (Exception error) when (error is IOException or JsonException or ObjectDisposedException)
        {
            return null;
        }
    }

    private void Send(ReadOnlyMemory<byte> line)
    {
        try
        {
            _process.Input.Write(line.Span);
            _process.Input.Flush();
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // Python may answer and end before the sending is over. If it has not answered, the reading fails.
        }
    }
}
