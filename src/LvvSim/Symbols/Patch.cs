using System.Runtime.InteropServices;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Symbols;

/// <summary>What lvs_patches.c needs to make a fake of a function that the app has.</summary>
/// <param name="Frame">With all its parameters placed, so that it tells where further arguments begin.</param>
/// <param name="Slots">The given_slot of each.</param>
internal sealed record Patch(IReadOnlyList<ulong> Entries, CallFrame Frame, byte[] Slots)
{
    /// <summary>Beyond the places of generated fakes.</summary>
    private const int FirstIndex = 1 << 24;

    public static FakeFunction FakeOf(SymbolIndex index, Definition function)
    {
        var name = index.UniqueName(function);
        var source = Words.ShortPath(index.SourceOf(function.Entry).File);
        if (function.IsInlined || function.Addresses.Count == 0)
            throw new BadInputException(
                $"{name} ({source}) cannot be a fake: the compiler has put its body into its callers, so their calls would be missed. Fake a function that it calls, or one that calls it"
            );
        // Before the boot, the app's own refusal would count as a fault of the whole set-up.
        if (!function.Addresses.TrueForAll(index.MayHaveRoom))
            throw new BadInputException(
                $"{name} ({source}) cannot be a fake: it is compiled without room for that, as LVGL is. Fake a function that calls it"
            );
        var entry = index.Typed(function)
            ?? throw new BadInputException($"{name} ({source}) cannot be a fake: it is compiled without its types");

        var plan = FakePlan.Of(new(function.Symbol, name, entry, function.Owner));
        var prototype = Prototype.Of(entry);
        var frame = CallFrame.For(prototype.Result, function.Entry);
        List<Location> locations = [frame.Result ?? new(-1, frame.ResultPointer.First)];
        if (prototype.This is not null)
            locations.Add(frame.AddPointer());
        locations.AddRange(prototype.Parameters.Select(parameter => frame.Add(parameter.Type)));
        int[] numbers = [.. plan.Slots.Zip(locations).SelectMany(pair => NumbersOf(pair.First, pair.Second))];
        var patch = new Patch(function.Addresses, frame, MemoryMarshal.AsBytes<int>(numbers).ToArray());
        return new(FirstIndex + function.Entry.Offset, plan.Signature, patch);
    }

    private static int[] NumbersOf(Slot slot, Location location) =>
        [
            (int)slot.Role,
            slot.Type.Size,
            (int)slot.ObjectSize,
            slot.Type.KeptSize,
            slot.Type.IsCounted ? 1 : 0,
            location.First,
            location.Second,
        ];
}
