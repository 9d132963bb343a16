using LvvSim.Symbols;

namespace LvvSim.Touching;

/// <summary>A function of a touch driver, with where it gives out what.</summary>
internal sealed record TouchFunction(FakeFunction Function, List<TouchOutput> Outputs)
{
    /// <summary>The slot that says how many points the caller has room for, or 0.</summary>
    public int RoomSlot { get; init; }

    /// <inheritdoc cref="KnownDriver.KeepsSilent"/>
    public bool KeepsSilent { get; init; }

    /// <summary>Left to itself it would tell of a touch.</summary>
    public bool IsRestless { get; init; }
}

/// <summary>The functions through which touches enter an app.</summary>
/// <param name="Span">As that of a <see cref="KnownDriver"/>.</param>
internal sealed record TouchDriver(string Name, List<TouchFunction> Functions, int Span = 0)
{
    public bool HasPoint => Gives(TouchRole.X) && Gives(TouchRole.Y);

    public bool TellsOfTouch => Outputs.Any(output => output.TellsOfTouch);

    public int Fingers => Coordinates.Max(output => output.Finger) + 1;

    public int Largest => Coordinates.Min(output => output.Largest);

    private IEnumerable<TouchOutput> Outputs => Functions.SelectMany(function => function.Outputs);

    private IEnumerable<TouchOutput> Coordinates => Outputs.Where(output => output.Role is TouchRole.X or TouchRole.Y);

    private bool Gives(TouchRole role) => Outputs.Any(output => output.Role == role);
}
