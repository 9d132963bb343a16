using System.Text;
using LvvSim.Fakes;
using LvvSim.Symbols;

namespace LvvSim.Touching;

/// <summary>Finds the touch drivers that LvvSim knows in an app, as fakes or compiled from their source.</summary>
/// <param name="symbolNames">The app's table of names. It spares most apps the reading of their debug information.</param>
internal sealed class TouchDriverSearch(AppSymbols app, byte[] symbolNames)
{
    /// <summary>Null if there is none. Several count as one, since only the running app shows which it reads.</summary>
    public TouchDriver? Find()
    {
        var found = KnownDriver.All.Where(IsMentioned).Select(Read).Where(driver => driver.HasPoint).ToList();
        if (found.Count == 0)
            return null;
        var name = string.Join(" or ", found.Select(driver => driver.Name));
        return new(name, [.. found.SelectMany(driver => driver.Functions)], found[0].Span);
    }

    private static bool IsNamed(string whole, KnownFunction known) =>
        whole == known.Name || whole.EndsWith("::" + known.Name, StringComparison.Ordinal);

    private static TouchFunction Describe(FakeFunction function, KnownFunction known, KnownDriver driver)
    {
        var place = Array.IndexOf(known.Parameters, KnownFunction.Room);
        var hasRoom = function.Signature.Parameters?.ElementAtOrDefault(place)?.Kind == NativeKind.Integer;
        var shape = new TouchShape(function.Signature, known.Parameters) { Room = hasRoom ? place : null };
        return new(function, shape.Outputs())
        {
            RoomSlot = hasRoom ? shape.SlotOf(place) : 0,
            KeepsSilent = driver.KeepsSilent,
            IsRestless = driver.IsRestless && function.Patch is not null,
        };
    }

    private bool IsMentioned(KnownDriver driver) =>
        driver.Functions.Any(known => symbolNames.AsSpan().IndexOf(Encoding.UTF8.GetBytes(known.Spelling)) >= 0);

    private TouchDriver Read(KnownDriver driver)
    {
        List<TouchFunction> Each(IEnumerable<KnownFunction> all, Func<KnownFunction, IEnumerable<FakeFunction>> find) =>
            [.. all.SelectMany(known => find(known).Select(function => Describe(function, known, driver)))];

        var functions = Each(driver.Functions, Fakes);
        if (functions.Count == 0 && driver.Beneath is { } beneath)
            functions = Each([beneath], OfChips);
        if (functions.Count == 0)
            functions = Each(driver.Functions, known => Compiled(name => IsNamed(name, known)));
        return new(driver.Name, functions.FindAll(function => function.Outputs.Count > 0), driver.Span);
    }

    private IEnumerable<FakeFunction> Fakes(KnownFunction known) =>
        app
            .Fakes.Index()
            .Where(fake => IsNamed(fake.Item.Name, known))
            .Select(fake => new FakeFunction(fake.Index, fake.Item));

    private IEnumerable<FakeFunction> OfChips(KnownFunction known) =>
        Compiled(name => name.EndsWith(known.Name, StringComparison.Ordinal))
            .Where(function => function.Signature.Parameters?.Count == known.Parameters.Length);

    /// <summary>Those that can be made fakes of.</summary>
    private IEnumerable<FakeFunction> Compiled(Func<string, bool> isWanted)
    {
        if (!app.IsReachable || app.Index is not { } index)
            return [];
        bool CanBeFake(Definition function) =>
            function is { IsFunction: true, IsInlined: false, Addresses.Count: > 0 }
            && function.Addresses.TrueForAll(index.MayHaveRoom)
            && index.Typed(function) is not null;
        return index
            .All.Where(each => isWanted(each.Name) && CanBeFake(each))
            .Select(each => Patch.FakeOf(index, each));
    }
}
