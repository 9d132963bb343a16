namespace LvvSim;

/// <summary>A direction on the screen.</summary>
public enum Direction
{
    /// <summary>Towards the left edge.</summary>
    Left,

    /// <summary>Towards the right edge.</summary>
    Right,

    /// <summary>Towards the top edge.</summary>
    Up,

    /// <summary>Towards the bottom edge.</summary>
    Down,
}
