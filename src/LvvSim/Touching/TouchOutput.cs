using LvvSim.Fakes;

namespace LvvSim.Touching;

/// <summary>What a number that a touch driver gives out stands for.</summary>
internal enum TouchRole
{
    X,
    Y,
    Count,
    IsDown,
    Pressure,
    Id,

    /// <summary>A result that is zero for a touch, and an error for none.</summary>
    Status,
}

/// <param name="Slot">0 for the result; else the pointer that it is written through, from 1, with "this" counted.</param>
internal sealed record TouchOutput(TouchRole Role, NativeType Type, int Slot, int Offset = 0, int Finger = 0)
{
    /// <summary>Above the thresholds that firmware usually sets, and below its limits.</summary>
    private const int FirmPressure = 900;
    private const int FirmPressureInAByte = 100;

    private static readonly string[] DownWords = ["PRESS", "DOWN", "CONTACT", "TOUCHED"];
    private static readonly string[] UpWords = ["RELEASE", "_UP", "NONE", "IDLE", "NO_", "NOT_"];

    /// <summary>The meanings of lvs_fingers.c.</summary>
    private enum Meaning
    {
        X,
        Y,
        Count,
        Constant,
    }

    public bool TellsOfTouch => Role is TouchRole.Count or TouchRole.IsDown or TouchRole.Pressure or TouchRole.Status;

    /// <summary>The greatest number that fits, as far as a coordinate needs.</summary>
    public int Largest =>
        (Type.Size, Type.IsSigned) switch
        {
            (1, true) => sbyte.MaxValue,
            (1, false) => byte.MaxValue,
            (2, true) => short.MaxValue,
            _ => ushort.MaxValue,
        };

    /// <summary>What it holds while nothing touches.</summary>
    public int AtRest =>
        Role switch
        {
            TouchRole.Status => -1,
            TouchRole.IsDown => EnumeratorWith(UpWords, without: []) ?? 0,
            _ => 0,
        };

    private int WhenDown =>
        Role switch
        {
            TouchRole.IsDown => EnumeratorWith(DownWords, without: UpWords) ?? 1,
            TouchRole.Pressure => Type.Size == 1 ? FirmPressureInAByte : FirmPressure,
            TouchRole.Id => Finger,
            _ => 0,
        };

    /// <summary>As the struct output of lvs_fingers.c.</summary>
    public int[] Numbers()
    {
        var meaning = Role switch
        {
            TouchRole.X => Meaning.X,
            TouchRole.Y => Meaning.Y,
            TouchRole.Count => Meaning.Count,
            _ => Meaning.Constant,
        };
        var isFloating = Type.Kind == NativeKind.Floating;
        return [Slot, Offset, Type.Size, isFloating ? 1 : 0, (int)meaning, Finger, WhenDown, AtRest];
    }

    private static bool HasAny(string name, string[] words) =>
        words.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));

    private int? EnumeratorWith(string[] words, string[] without) =>
        Type
            .Enumerators?.Where(each => HasAny(each.Key, words) && !HasAny(each.Key, without))
            .Select(each => (int?)each.Value)
            .FirstOrDefault();
}
