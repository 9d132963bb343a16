using LvvSim.Fakes;

namespace LvvSim.Touching;

/// <summary>Reads from the types of a touch driver's function where it gives out the point, and the touch itself.</summary>
/// <param name="names">Those of its parameters, as far as they are known.</param>
internal sealed class TouchShape(FakeSignature function, IReadOnlyList<string?> names)
{
    public const int MaxFingers = 2;

    /// <summary>The members of its class, for a method that may leave the point there.</summary>
    public Func<IEnumerable<NativeField>> OwnFields { get; init; } = () => [];

    /// <summary>The parameter that says how many points the others have room for.</summary>
    public int? Room { get; init; }

    /// <summary>Nothing else of the driver tells of the touch, so an error code must.</summary>
    public bool IsStatusTelling { get; init; }

    private IReadOnlyList<NativeType> Parameters => function.Parameters ?? [];

    public int SlotOf(int parameter) => parameter + (function.HiddenSize > 0 ? 2 : 1);

    public List<TouchOutput> Outputs()
    {
        var outputs = ThroughNumbers();
        if (!HasPoint(outputs))
            outputs.AddRange(InStruct());
        if (ResultRole(outputs) is { } role)
            outputs.Add(new(role, function.Result, Slot: 0));
        if (Room is null)
            return outputs;
        var ofEachFinger = outputs.FindAll(output => output.Slot > 0 && output.Role != TouchRole.Count);
        return [.. outputs, .. ofEachFinger.Select(ForSecondFinger)];
    }

    private static bool IsNumber(NativeType? type) =>
        type?.Kind is NativeKind.Bool or NativeKind.Integer or NativeKind.Floating;

    private static bool HasPoint(List<TouchOutput> outputs) =>
        outputs.Exists(output => output.Role == TouchRole.X) && outputs.Exists(output => output.Role == TouchRole.Y);

    private static bool IsErrorCode(NativeType type) =>
        ((string[])["err", "status", "result"]).Any(word =>
            type.Name.Contains(word, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>The first member for each role, or nothing if there is no point among them.</summary>
    private static List<TouchOutput> InFields(IEnumerable<NativeField> fields, int slot)
    {
        var found = fields
            .SelectMany(field => InField(field, slot, offset: 0, finger: 0))
            .DistinctBy(output => (output.Role, output.Finger))
            .ToList();
        return HasPoint(found) ? found : [];
    }

    private static IEnumerable<TouchOutput> InField(NativeField field, int slot, int offset, int finger)
    {
        var (type, at) = (field.Type, offset + field.BitOffset / 8);
        if (type is { Kind: NativeKind.Array, Element: { Size: > 0 } element } && finger == 0)
        {
            var each = field with { Type = element, BitOffset = 0 };
            return Enumerable
                .Range(0, Math.Min(MaxFingers, type.Size / element.Size))
                .SelectMany(index => InField(each, slot, at + index * element.Size, index))
                .Where(output => output.Role != TouchRole.Count);
        }

        if (type.Fields is { } inner)
            return inner.SelectMany(member => InField(member, slot, at, finger));
        var role = IsNumber(type) && field.Bits == 0 ? TouchNames.RoleOf(field.Name) : null;
        return role is null ? [] : [new(role.Value, type, slot, at, finger)];
    }

    /// <summary>What a pointer can be written through, or null.</summary>
    private NativeType? TargetOf(int parameter) =>
        Parameters[parameter] is { Kind: NativeKind.Pointer, Element: { IsConst: false } target } ? target : null;

    private TouchOutput ForSecondFinger(TouchOutput first) =>
        first with
        {
            Finger = 1,
            Offset = first.Offset + TargetOf(first.Slot - SlotOf(0))!.Size,
        };

    /// <summary>Pointers to numbers. Where their names do not tell, the first two that are alike are the point.</summary>
    private List<TouchOutput> ThroughNumbers()
    {
        var places = Enumerable.Range(0, Parameters.Count).Where(place => IsNumber(TargetOf(place))).ToList();
        var roles = places.ToDictionary(place => place, place => TouchNames.RoleOf(names.ElementAtOrDefault(place)));
        var open = places.FindAll(place => roles[place] is null && TargetOf(place)!.Kind != NativeKind.Bool);
        var pairs = open.Zip(open.Skip(1)).Where(pair => TargetOf(pair.First)!.Size == TargetOf(pair.Second)!.Size);
        if (!roles.ContainsValue(TouchRole.X) && pairs.ToList() is [var (x, y), ..])
            (roles[x], roles[y]) = (TouchRole.X, TouchRole.Y);
        return places.ConvertAll(place =>
        {
            var type = TargetOf(place)!;
            var byType = type switch
            {
                { Kind: NativeKind.Bool } or { Enumerators: not null } => TouchRole.IsDown,
                { Size: 1 } => TouchRole.Count,
                _ => TouchRole.Pressure,
            };
            return new TouchOutput(roles[place] ?? byType, type, SlotOf(place));
        });
    }

    /// <summary>The result, then the parameters from the last, since a handle comes first, and then the object.</summary>
    private List<TouchOutput> InStruct()
    {
        var found = InFields(function.Result.Fields ?? [], slot: 0);
        for (var place = Parameters.Count - 1; place >= 0 && found.Count == 0; place--)
            found = InFields(TargetOf(place)?.Fields ?? [], SlotOf(place));
        var mayUseObject = function.HiddenSize > 0 && TouchNames.RoleOfGetter(function.Name) is null;
        return found.Count == 0 && mayUseObject ? InFields(OwnFields(), slot: 1) : found;
    }

    /// <summary>Null for a result that stays zero.</summary>
    private TouchRole? ResultRole(List<TouchOutput> others)
    {
        var result = function.Result;
        // A function that fills LVGL's own struct returns whether it has more to tell.
        var isLvglsForm = Parameters.Any(type => type.Element?.Name == "lv_indev_data_t");
        if (!IsNumber(result) || isLvglsForm)
            return null;
        if (result.Kind == NativeKind.Bool)
            return TouchRole.IsDown;
        if (others.Count == 0 && TouchNames.RoleOfGetter(function.Name) is { } role)
            return role;
        if (IsErrorCode(result))
            return IsStatusTelling ? TouchRole.Status : null;
        if (result.Enumerators is not null)
            return TouchRole.IsDown;
        // Beside a count or a flag, an int is an error code.
        return result.IsSigned && others.Exists(output => output.TellsOfTouch) ? null : TouchRole.Count;
    }
}
