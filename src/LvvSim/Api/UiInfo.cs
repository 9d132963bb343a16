using LvvSim.Targets;

namespace LvvSim;

/// <summary>What a target said of itself when it started.</summary>
public sealed class UiInfo
{
    private readonly TargetInfo _info;

    internal UiInfo(TargetInfo info) => _info = info;

    /// <summary>"LVGL", or what stands in for it.</summary>
    public string Toolkit => _info.Toolkit;

    /// <summary>Such as "9.5.0".</summary>
    public string ToolkitVersion => _info.ToolkitVersion;

    /// <summary>Such as "RGB565".</summary>
    public string ColorFormat => _info.ColorFormat;

    /// <summary>The names that <see cref="Ui.Require"/> would accept.</summary>
    public IReadOnlyList<string> Capabilities => [.. _info.CapabilityNames];

    /// <summary>What the app registered with lvvsim_action.</summary>
    public IReadOnlyList<string> Actions => _info.Actions;

    /// <summary>What the app registered with lvvsim_subject.</summary>
    public IReadOnlyList<string> Subjects => _info.Subjects;
}
