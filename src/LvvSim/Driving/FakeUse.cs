using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Some calls of one fake, for people.</summary>
/// <param name="Calls">The last few of them, as they would be written.</param>
internal sealed record FakeUse(string Name, long Count, IReadOnlyList<string> Calls)
{
    private const int Shown = 5;
    private const int LongestCall = 200;

    /// <summary>The newest <paramref name="count"/> calls.</summary>
    public static FakeUse Of(IFakes fakes, string name, long count)
    {
        var kept = count == 0 ? [] : fakes.CallsOf(name).SelectMany(overload => overload.Kept);
        var calls = kept.TakeLast((int)Math.Min(count, Shown))
            .Select(arguments => string.Join(", ", arguments.Items))
            .Select(arguments => Words.Shorten($"{name}({arguments})", LongestCall));
        return new(name, count, [.. calls]);
    }
}
