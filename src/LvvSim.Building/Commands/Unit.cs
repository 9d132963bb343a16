namespace LvvSim.Building.Commands;

internal enum UnitKind : byte
{
    Firmware,
    Lvgl,

    /// <summary>LvvSim's own.</summary>
    Runtime,
}

/// <summary>One source to compile. Paths are full.</summary>
/// <param name="Source">What the compiler is given.</param>
internal sealed record Unit(string Source, string Output, Recipe Recipe, UnitKind Kind)
{
    /// <summary>The user's file, which differs from the source for a sketch and for an embedded file.</summary>
    public string File { get; init; } = Source;

    /// <summary>The folder of the library that it stands or falls with.</summary>
    public string? Package { get; init; }
}
