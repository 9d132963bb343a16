using LvvSim.Configuration;
using LvvSim.Running.Planning;
using LvvSim.Support;

namespace LvvSim.Running.Python;

/// <summary>A lane's Python for plain tests, and the one that runs pytest. Each starts when it is first needed.</summary>
internal sealed class Interpreters(RunOptions options) : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Dictionary<bool, PythonProcess> _running = [];
    private PythonProcess? _inUse;

    /// <summary>Those of the interpreters that start from now on.</summary>
    public Settings Settings { get; set; } = options.Settings;

    public bool HasPytest
    {
        get
        {
            lock (_gate)
                return _running.ContainsKey(true);
        }
    }

    /// <summary>Why the test in the interpreter that was taken last must end early, or null.</summary>
    public string? Flooding()
    {
        lock (_gate)
            return _inUse?.Output.Size > CapturedOutput.FloodBytes
                ? $"the test printed more than {CapturedOutput.FloodBytes >> 20} MB"
                : null;
    }

    public PythonProcess Take(bool runsPytest)
    {
        lock (_gate)
        {
            if (!_running.TryGetValue(runsPytest, out _inUse))
            {
                var references = Path.GetFullPath(Settings.ReferenceFolder);
                _running[runsPytest] = _inUse = new(Settings, references, options.Project, runsPytest);
            }

            return _inUse;
        }
    }

    public void Interrupt()
    {
        lock (_gate)
            _inUse?.Interrupt();
    }

    public void Kill()
    {
        lock (_gate)
            _inUse?.Kill();
    }

    public void Drop(bool runsPytest)
    {
        lock (_gate)
        {
            if (_running.Remove(runsPytest, out var python))
                python.Dispose();
            _inUse = null;
        }
    }

    public void Dispose()
    {
        Drop(runsPytest: false);
        Drop(runsPytest: true);
    }
}
