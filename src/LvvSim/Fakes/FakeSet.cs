using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>What a test or lvvsim.toml tells a fake.</summary>
/// <param name="Parameter">The pointer parameter that receives the value, from 0; null for the result.</param>
internal sealed record FakeAnswer(string Name, int? Parameter, JsonElement Value);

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
            throw new ArgumentException($"{name} could be any of the fakes {Words.List(names)}");
        if (names.Count == 1)
            return found;
        var hint =
            fakes.Count == 0
                ? "it has none"
                : $"the nearest are {Words.List(Words.Nearest(name, fakes.Select(fake => fake.Name)))}";
        throw new ArgumentException(
            $"the app has no fake {Words.Quote(name)}; {hint}. A function is a fake only if the app calls it and the build lacks it"
        );
    }

    /// <summary>The agent's requests that bring the answer about, one for each overload that can take it.</summary>
    public List<JsonFields> Requests(FakeAnswer answer)
    {
        var requests = new List<JsonFields>();
        ArgumentException? refusal = null;
        foreach (var (index, fake) in Named(answer.Name))
        {
            try
            {
                requests.Add(Request(fake, answer).With("index", index));
            }
            catch (ArgumentException error)
            {
                refusal ??= error;
            }
        }

        return requests.Count > 0
            ? requests
            : throw new ArgumentException($"the fake {answer.Name}: {refusal!.Message}", refusal);
    }

    private static JsonFields Request(FakeSignature fake, FakeAnswer answer)
    {
        var indirect = false;
        var bytes = answer.Parameter is { } place
            ? ValueWriter.Pointee(Receiver(fake, place), answer.Value)
            : ValueWriter.Result(fake.Result, answer.Value, out indirect);
        return new()
        {
            { "slot", answer.Parameter + (fake.HiddenSize > 0 ? 2 : 1) ?? 0 },
            { "bytes", Convert.ToHexStringLower(bytes) },
            { "indirect", indirect },
            { "limited", answer.Parameter is { } buffer && IsFollowedBySize(fake.Parameters!, buffer) },
        };
    }

    /// <summary>One fake may fill buffers of several sizes, and must overrun none.</summary>
    private static bool IsFollowedBySize(IReadOnlyList<NativeType> parameters, int place) =>
        parameters[place].Element is null or { Size: <= 1 }
        && parameters.ElementAtOrDefault(place + 1) is { Name: "size_t", Size: 8 };

    private static NativeType Receiver(FakeSignature fake, int place)
    {
        var parameters = fake.Parameters
            ?? throw new ArgumentException(
                "its parameters are unknown, because the app has no debug information for it"
            );
        if (place < 0 || place >= parameters.Count)
            throw new ArgumentException(
                $"it has {Words.Count(parameters.Count, "parameter")}, counted from 0, and no number {place}"
            );
        return parameters[place] is { Kind: NativeKind.Pointer, Element: null or { IsConst: false } } pointer
            ? pointer
            : throw new ArgumentException(
                $"its parameter {place} is {parameters[place].Name}, through which nothing can be written"
            );
    }
}
