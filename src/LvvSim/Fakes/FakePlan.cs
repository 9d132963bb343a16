namespace LvvSim.Fakes;

/// <summary>How a fake takes its calls, whether it is generated or replaces a function that the app has.</summary>
/// <param name="Slots">Its result, "this" if it has one, and its parameters.</param>
internal sealed record FakePlan(FakeSignature Signature, IReadOnlyList<Slot> Slots)
{
    public static FakePlan Of(Missing function)
    {
        if (function.Entry is not { } entry)
            return new(new(function.Name, Slot.UnknownResult.Type, null, 0), [Slot.UnknownResult]);
        var prototype = Prototype.Of(entry);
        var result = Slot.Result(prototype);
        Slot[] hidden = prototype.This is null ? [] : [Slot.This(entry, function.Owner)];
        var parameters = prototype
            .Parameters.Select(
                (parameter, place) =>
                    Slot.Parameter(parameter.Type).Keeping(prototype.Parameters.ElementAtOrDefault(place + 1))
            )
            .ToList();
        var isUnprototyped = prototype is { TakesMore: true, This: null, Parameters: [] };
        var types = isUnprototyped ? null : parameters.ConvertAll(slot => slot.Type);
        var signature = new FakeSignature(function.Name, result.Type, types, hidden.Sum(slot => slot.Type.Size))
        {
            Symbol = function.Symbol,
            IsFormatted = prototype.TakesMore && parameters is [.., { Role: Role.Text }],
        };
        return new(signature, [result, .. hidden, .. parameters]);
    }
}
