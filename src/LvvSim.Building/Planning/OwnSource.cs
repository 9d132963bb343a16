namespace LvvSim.Building.Planning;

/// <summary>Whose configuration one of LvvSim's own files must see.</summary>
internal enum Sight
{
    Nobody,
    Lvgl,
    Firmware,
}

/// <summary>One of LvvSim's own files in a firmware's library.</summary>
internal sealed record OwnSource(string File, Sight Sight)
{
    /// <summary>It defines functions of the C library, or those call it.</summary>
    public bool IsUnderLibc { get; init; }

    /// <summary>The library of an SDK that it stands in for, if any.</summary>
    public string? Component { get; init; }
}
