using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>What a test or lvvsim.toml tells a fake.</summary>
/// <param name="Parameter">The pointer parameter that receives the value, from 0; null for the result.</param>
internal sealed record FakeAnswer(string Name, int? Parameter, TestValue Value);

/// <summary>An answer in the bytes that one overload of a fake gives out.</summary>
/// <param name="Index">The fake's place in the app's list.</param>
/// <param name="Slot">0 for the result; else the argument, from 1, with a hidden one for a large result counted.</param>
/// <param name="IsIndirect">The result is a pointer to the bytes.</param>
/// <param name="IsLimited">The next argument says how many of them fit.</param>
internal sealed record FakeOutput(int Index, int Slot, byte[] Bytes, bool IsIndirect = false, bool IsLimited = false);

/// <summary>The fakes of one app, by name. The overloads of a C++ function go by one name.</summary>
internal sealed class FakeSet(IReadOnlyList<FakeSignature> fakes)
{
    /// <summary>Their places in the app's list. A method's name alone serves if only one class has it.</summary>
    public List<(int Index, FakeSignature Fake)> Named(string name)
    {
        var found = fakes.Index().Where(entry => entry.Item.Name == name).ToList();
        if (found.Count == 0)
            found = [.. fakes.Index().Where(entry => entry.Item.Name.EndsWith("::" + name, StringComparison.Ordinal))];
        var names = found.Select(entry => entry.Item.Name).Distinct().ToList();
        if (names.Count > 1)
            throw new BadInputException($"{name} could be any of the fakes {Words.List(names)}");
        if (names.Count == 1)
            return found;
        var hint =
            fakes.Count == 0
                ? "it has none"
                : $"the nearest are {Words.List(Words.Nearest(name, fakes.Select(fake => fake.Name)))}";
        throw new BadInputException(
            $"the app has no fake {Words.Quote(name)}; {hint}. A function is a fake only if the app calls it and the build lacks it"
        );
    }

    /// <summary>One for each overload that can take it.</summary>
    public List<FakeOutput> OutputsFor(FakeAnswer answer)
    {
        var outputs = new List<FakeOutput>();
        BadInputException? refusal = null;
        foreach (var (index, fake) in Named(answer.Name))
        {
            try
            {
                outputs.Add(OutputOf(index, fake, answer));
            }
            catch (BadInputException error)
            {
                refusal ??= error;
            }
        }

        return outputs.Count > 0
            ? outputs
            : throw new BadInputException($"the fake {answer.Name}: {refusal!.Message}", refusal);
    }

    private static FakeOutput OutputOf(int index, FakeSignature fake, FakeAnswer answer)
    {
        if (answer.Parameter is not { } place)
        {
            var result = ValueWriter.Result(fake.Result, answer.Value, out var isIndirect);
            return new(index, Slot: 0, result, isIndirect);
        }

        var bytes = ValueWriter.Pointee(Receiver(fake, place), answer.Value);
        var firstSlot = fake.HiddenSize > 0 ? 2 : 1;
        return new(index, firstSlot + place, bytes, IsLimited: IsFollowedBySize(fake.Parameters!, place));
    }

    /// <summary>One fake may fill buffers of several sizes, and must overrun none.</summary>
    private static bool IsFollowedBySize(IReadOnlyList<NativeType> parameters, int place) =>
        parameters[place].Element is null or { Size: <= 1 }
        && parameters.ElementAtOrDefault(place + 1) is { Name: "size_t", Size: 8 };

    private static NativeType Receiver(FakeSignature fake, int place)
    {
        var parameters = fake.Parameters
            ?? throw new BadInputException(
                "its parameters are unknown, because the app has no debug information for it"
            );
        if (place < 0 || place >= parameters.Count)
            throw new BadInputException(
                $"it has {Words.Count(parameters.Count, "parameter")}, counted from 0, and no number {place}"
            );
        return parameters[place] is { Kind: NativeKind.Pointer, Element: null or { IsConst: false } } pointer
            ? pointer
            : throw new BadInputException(
                $"its parameter {place} is {parameters[place].Name}, through which nothing can be written"
            );
    }
}
