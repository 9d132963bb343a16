using System.Globalization;
using System.Text.RegularExpressions;
using LvvSim.Support;

namespace LvvSim.Symbols;

/// <summary>
/// What a pointer points at, as the root of a path. It is counted from a region of the app, so that a test which is
/// run again on the same build gets the same name.
/// </summary>
/// <param name="Region">"app", "heap", "zero", or "stop" with the number of a stop on whose stack it lies.</param>
/// <param name="Type">Where its type stands in the debug information; 0 for void.</param>
/// <param name="Count">How many elements there are, if that is known.</param>
internal sealed partial record PointerName(string Region, ulong Distance, int Type, int? Count, uint Build)
{
    public static PointerName Parse(string text)
    {
        var parts = Form().Match(text).Groups;
        if (!parts[0].Success)
            throw new BadInputException($"{Words.Quote(text)} is no pointer that LvvSim has given");
        ulong Part(int place) => ulong.Parse(parts[place].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return new(parts[1].Value, Part(2), (int)Part(3), parts[4].Success ? (int)Part(4) : null, (uint)Part(5));
    }

    public override string ToString() =>
        $"@{Region}+0x{Distance:x}:{Type:x}{(Count is null ? "" : $"x{Count:x}")}:{Build:x}";

    [GeneratedRegex(
        @"^@(app|heap|zero|stop[0-9]{1,9})\+0x([0-9a-f]{1,16}):([0-9a-f]{1,8})(?:x([0-7]?[0-9a-f]{1,7}))?:([0-9a-f]{1,8})\z"
    )]
    private static partial Regex Form();
}
