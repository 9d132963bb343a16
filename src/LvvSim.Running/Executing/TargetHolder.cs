using LvvSim.Configuration;
using LvvSim.Running.Planning;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>The target of one lane. Under --matrix it is replaced when the profile changes.</summary>
internal sealed class TargetHolder : IDisposable
{
    private readonly RunOptions _options;
    private bool _owned;
    private Settings _settings;
    private ITarget _target;

    public TargetHolder(RunOptions options, Settings settings, ITarget? borrowed)
    {
        (_options, _owned) = (options, borrowed is null);
        _settings = settings;
        _target = borrowed ?? _settings.Source.Create();
    }

    public (ITarget Target, Settings Settings) For(string? profile)
    {
        if (profile is not null && profile != _settings.Profile)
        {
            _target.Dispose();
            _settings = _options.Matrix[profile];
            _target = _settings.Source.Create();
        }

        return (_target, _settings);
    }

    public void Dispose()
    {
        if (_owned)
            _target.Dispose();
        _owned = false;
    }
}
