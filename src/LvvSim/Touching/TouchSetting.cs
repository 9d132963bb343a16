namespace LvvSim.Touching;

/// <summary>The key touch of [input]: how touches reach an app that has a read callback of its own.</summary>
/// <param name="Functions">Those of its driver. Without any, LvvSim looks for a driver that it knows.</param>
/// <param name="IsOff">Touches go round the callback.</param>
internal sealed record TouchSetting(IReadOnlyList<string> Functions, bool IsOff = false)
{
    public static TouchSetting Unset { get; } = new([]);
}
