using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Touching;

/// <summary>Makes a touch driver of the functions that the user has named.</summary>
internal sealed class NamedTouchDriver(AppSymbols app)
{
    /// <summary>True for a fake whose types alone show a point and a touch.</summary>
    public static bool CouldBe(FakeSignature fake)
    {
        var outputs = new TouchShape(fake, names: []) { IsStatusTelling = true }.Outputs();
        return new TouchDriver(fake.Name, [new(new(0, fake), outputs)]) is { HasPoint: true, TellsOfTouch: true };
    }

    /// <summary>Throws <see cref="BadInputException"/> unless their types show all that a touch needs.</summary>
    public TouchDriver Of(IReadOnlyList<string> names)
    {
        var driver = Read(names, isStatusTelling: false);
        if (!driver.TellsOfTouch)
            driver = Read(names, isStatusTelling: true);
        if (!driver.HasPoint)
            throw new BadInputException(
                $"the types of {driver.Name} show no point; name a function that gives x and y through two pointers or in a struct, or list one for each"
            );
        if (!driver.TellsOfTouch)
            throw new BadInputException(
                $"the types of {driver.Name} do not show whether the panel is touched; list the function that tells too, as in touch = [\"is_touched\", \"{names[0]}\"]"
            );
        if (names.FirstOrDefault(name => !Overloads(name).Exists(IsUsed)) is { } idle)
            throw new BadInputException($"{idle} gives neither a point nor whether the panel is touched");
        return driver;

        bool IsUsed(FakeFunction overload) => driver.Functions.Exists(used => used.Function.Index == overload.Index);
    }

    private List<FakeFunction> Overloads(string name) => new FakeSet(app, pointers: null).Named(name);

    private TouchDriver Read(IReadOnlyList<string> names, bool isStatusTelling)
    {
        var overloads = names.SelectMany(Overloads).DistinctBy(function => function.Index).ToList();
        var functions = overloads.ConvertAll(function => Describe(function, mayUseObject: false, isStatusTelling));
        // An object may hold an x and a y for other reasons, so it is the last place to look.
        if (!new TouchDriver("", functions).HasPoint)
            functions = overloads.ConvertAll(function => Describe(function, mayUseObject: true, isStatusTelling));
        return new(string.Join(" and ", names), functions.FindAll(function => function.Outputs.Count > 0));
    }

    private TouchFunction Describe(FakeFunction function, bool mayUseObject, bool isStatusTelling)
    {
        var definition = function.Patch is null ? null : DefinitionOf(function);
        var names = definition is null ? [] : Prototype.Of(definition.Entry).Parameters.Select(each => each.Name);
        var shape = new TouchShape(function.Signature, [.. names])
        {
            OwnFields = () => mayUseObject ? FieldsOf(definition?.Owner ?? OwnerOf(function.Signature)) : [],
            IsStatusTelling = isStatusTelling,
        };
        var outputs = shape.Outputs();
        var isZeroATouch = function.Patch is null && outputs.Exists(output => output.AtRest != 0);
        return new(function, outputs) { IsRestless = isZeroATouch };
    }

    private Definition? DefinitionOf(FakeFunction function) =>
        app.Index!.All.FirstOrDefault(each => each.IsFunction && each.Addresses.Contains(function.Patch!.Entries[0]));

    private Entry? OwnerOf(FakeSignature fake) => fake.Symbol is { } symbol ? app.Index?.Declared(symbol)?.Owner : null;

    private static IEnumerable<NativeField> FieldsOf(Entry? owner) =>
        owner is null ? [] : TypeReader.FieldsOf(owner, member => TypeReader.Read(member, depth: 1));
}
