using System.Text.RegularExpressions;

namespace LvvSim.Touching;

/// <summary>What the names that touch drivers use stand for.</summary>
internal static partial class TouchNames
{
    /// <summary>Of a parameter or a member. Null if it tells nothing.</summary>
    public static TouchRole? RoleOf(string? name)
    {
        var plain = name?.Replace("_", "", StringComparison.Ordinal).ToLowerInvariant() ?? "";
        if (Coordinate().Match(plain) is { Success: true } match)
            return RoleOfAxis(match.Groups["axis"].Value);
        return plain switch
        {
            _ when plain.Contains("max", StringComparison.Ordinal) => null,
            _ when PressureWords().IsMatch(plain) => TouchRole.Pressure,
            _ when CountWords().IsMatch(plain) => TouchRole.Count,
            _ when DownWords().IsMatch(plain) => TouchRole.IsDown,
            "id" or "trackid" => TouchRole.Id,
            _ => null,
        };
    }

    /// <summary>Of the result of a function such as getX or touch_read_y. Null for any other.</summary>
    public static TouchRole? RoleOfGetter(string function) =>
        Getter().Match(function) is { Success: true } match ? RoleOfAxis(match.Groups["axis"].Value) : null;

    private static TouchRole RoleOfAxis(string axis) =>
        axis switch
        {
            "x" or "X" => TouchRole.X,
            "y" or "Y" => TouchRole.Y,
            _ => TouchRole.Pressure,
        };

    [GeneratedRegex(
        "^(touch(pad)?|raw|pos|point|last|coord|cur|out|tp|[ptm])*(?<axis>[xyz])(pos|raw|coord|out|[01])?$"
    )]
    private static partial Regex Coordinate();

    [GeneratedRegex("([_:](?<axis>[xyzXYZ])|[a-z](?<axis>[XYZ]))$")]
    private static partial Regex Getter();

    [GeneratedRegex("pressure|strength|weight|force|^size$|^area$")]
    private static partial Regex PressureWords();

    [GeneratedRegex("count$|cnt$|^num|num$|^n?(touches|fingers|points)$")]
    private static partial Regex CountWords();

    [GeneratedRegex("press(ed)?$|touch(ed|ing)?$|down$|^(is)?(state|valid|active|contact|detected)$")]
    private static partial Regex DownWords();
}
