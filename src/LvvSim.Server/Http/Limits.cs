namespace LvvSim.Server.Http;

/// <summary>The limits of docs/server.md that several routes share.</summary>
internal static class Limits
{
    public const double MaxMs = 60_000;
    public const int MaxItems = 1000;
    public const int MaxText = 10_000;

    public static int Within(this int value, string name, int min, int max) =>
        value >= min && value <= max ? value : throw new BadInputException($"{name} must be from {min} to {max}");
}

/// <summary>The reply of a route that has nothing to tell.</summary>
internal sealed record Done(bool Success)
{
    public static Done Reply { get; } = new(true);
}
