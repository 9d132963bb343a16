using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Symbols;

/// <summary>An answer in the bytes that one overload of a fake gives out.</summary>
/// <param name="Index">That of its <see cref="FakeFunction"/>.</param>
/// <param name="Slot">0 for the result; else the argument, from 1, with "this" counted.</param>
/// <param name="IsIndirect">The result is a pointer to the bytes.</param>
/// <param name="IsLimited">The next argument says how many of them fit.</param>
internal sealed record FakeOutput(int Index, int Slot, Datum Value, bool IsIndirect = false, bool IsLimited = false);

/// <summary>One overload of a fake.</summary>
/// <param name="Index">Its place in the app's list of generated fakes, or a number beyond any such list.</param>
/// <param name="Patch">For a function that the app has: what makes a fake of it.</param>
internal sealed record FakeFunction(int Index, FakeSignature Signature, Patch? Patch = null);

/// <summary>The functions of one app that can be fakes, by name. The overloads of a C++ function go by one name.</summary>
/// <param name="pointers">Null for an app of 0.1.0.</param>
internal sealed class FakeSet(AppSymbols app, IPointerTargets? pointers)
{
    /// <summary>Generated fakes come first. A method's name alone serves if only one class has it.</summary>
    public List<FakeFunction> Named(string name)
    {
        var found = Generated(fake => fake.Name == name);
        if (found.Count == 0)
            found = Generated(fake => !fake.IsOnlyVirtual && EndsIn(fake, name));
        if (found.Count == 0)
            found = Patchable(name);
        if (found.Count == 0)
            found = Generated(fake => EndsIn(fake, name));
        var names = found.Select(function => function.Signature.Name).Distinct().ToList();
        return names.Count switch
        {
            1 => found,
            0 => throw Unknown(name),
            _ => throw new BadInputException($"{name} could be any of the fakes {Words.List(names)}"),
        };
    }

    /// <summary>The same with types that lead to all that they point at. Null if those are unknown.</summary>
    public FakeSignature? Described(FakeFunction function)
    {
        if (function.Patch is not null)
            return function.Signature;
        var declared = function.Signature.Symbol is { } symbol && app.IsReachable ? app.Index?.Declared(symbol) : null;
        return declared is null ? null : FakePlan.Of(declared).Signature;
    }

    /// <summary>One for each overload that can take it.</summary>
    public List<FakeOutput> OutputsFor(FakeAnswer answer) =>
        ForEachThatFits(answer.Name, function => OutputOf(function, answer));

    /// <summary>Throws the first overload's refusal if all refuse.</summary>
    public List<T> ForEachThatFits<T>(string name, Func<FakeFunction, T> encode)
    {
        var fitting = new List<T>();
        BadInputException? refusal = null;
        foreach (var function in Named(name))
        {
            try
            {
                fitting.Add(encode(function));
            }
            catch (BadInputException error)
            {
                refusal ??= error;
            }
        }

        return fitting.Count > 0
            ? fitting
            : throw new BadInputException($"the fake {name}: {refusal!.Message}", refusal);
    }

    /// <summary>The app's list of fakes serves most values, and spares reading the debug information.</summary>
    public FakeOutput OutputOf(FakeFunction function, FakeAnswer answer)
    {
        try
        {
            return OutputOf(function.Index, function.Signature, answer);
        }
        catch (BadInputException) when (function.Patch is null && answer.Value is TableValue or ListValue or TextValue)
        {
            if (Described(function) is not { } described)
                throw;
            return OutputOf(function.Index, described, answer);
        }
    }

    private static bool EndsIn(FakeSignature fake, string name) =>
        fake.Name.EndsWith("::" + name, StringComparison.Ordinal);

    /// <summary>One fake may fill buffers of several sizes, and must overrun none.</summary>
    private static bool IsFollowedBySize(IReadOnlyList<NativeType> parameters, int place) =>
        parameters[place].Element is null or { Size: <= 1 }
        && parameters.ElementAtOrDefault(place + 1) is { Name: "size_t" } size
        && size.Size == parameters[place].Size;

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

    private FakeOutput OutputOf(int index, FakeSignature fake, FakeAnswer answer)
    {
        var writer = new ValueWriter(pointers);
        if (answer.Parameter is not { } place)
        {
            var isWithMembers = fake.Result is { Kind: NativeKind.Record or NativeKind.Opaque, Source: not null };
            var type = isWithMembers ? app.Index!.Types.Of(fake.Result.Source) : fake.Result;
            var result = writer.Result(type, answer.Value, out var isIndirect);
            return new(index, Slot: 0, result, isIndirect);
        }

        var value = writer.Pointee(Receiver(fake, place), answer.Value);
        var firstSlot = fake.HiddenSize > 0 ? 2 : 1;
        return new(index, firstSlot + place, value, IsLimited: IsFollowedBySize(fake.Parameters!, place));
    }

    private List<FakeFunction> Generated(Func<FakeSignature, bool> isWanted) =>
        [
            .. app
                .Fakes.Index()
                .Where(entry => isWanted(entry.Item))
                .Select(entry => new FakeFunction(entry.Index, entry.Item)),
        ];

    private List<FakeFunction> Patchable(string name)
    {
        if (!app.IsReachable || app.Index is not { } index)
            return [];
        RequireNoVirtualNamesake(index, name);
        var found = index.Find(name);
        if ((found.FirstOrDefault() ?? index.Supplied(name)) is { IsFunction: false })
            throw new BadInputException($"{name} is a variable; use ui.symbol to read or set it");
        return found.ConvertAll(function => Patch.FakeOf(index, function));
    }

    /// <summary>The end of a name may fit a method of the app and also a virtual one of a class that the build lacks.</summary>
    private void RequireNoVirtualNamesake(SymbolIndex index, string name)
    {
        var virtuals = app.Fakes.Where(fake => EndsIn(fake, name)).Select(fake => fake.Name).ToList();
        var own = index.Matching(name).FindAll(each => each.IsFunction);
        var isWholeName = own.Exists(each => each.Name == name);
        if (virtuals.Count == 0 || own.Count == 0 || isWholeName)
            return;
        var names = virtuals.Union(own.Select(index.UniqueName));
        throw new BadInputException($"{name} could be any of {Words.List(names)}");
    }

    private BadInputException Unknown(string name)
    {
        var own = app.IsReachable ? app.Index?.All.Where(each => each.IsFunction).Select(each => each.Name) : null;
        var nearest = SymbolIndex.Nearest(name, app.Fakes.Select(fake => fake.Name).Concat(own ?? []));
        var hint = nearest.Count == 0 ? "it has none" : $"the nearest are {Words.List(nearest)}";
        var why = own is null
            ? "A function is a fake only if the app calls it and the build lacks it"
            : "`lvvsim symbols PATTERN` lists its functions";
        return new($"the app has no fake {Words.Quote(name)}; {hint}. {why}");
    }
}
