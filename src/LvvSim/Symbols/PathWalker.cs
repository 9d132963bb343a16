using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Symbols;

/// <summary>Finds what a path leads to. The app follows its pointers, so only a vector's length is read here.</summary>
internal sealed class PathWalker(Pointers pointers)
{
    private static readonly NativeType Code = new(NativeKind.Opaque, 0, "a function");

    private SymbolIndex Index => pointers.Index;

    public Reached Walk(string text)
    {
        var path = SymbolPath.Parse(text);
        var reached = path.Root is ['@', ..] ? Pointee(path.Root) : Named(path.Root);
        foreach (var step in path.Steps)
        {
            var value =
                reached as Storage ?? throw new BadInputException($"{reached.Path} is a function, which has no parts");
            reached = step.Member is { } member ? MemberOf(value, member, step.Text) : ElementOf(value, step);
        }

        return reached;
    }

    public Storage ToStorage(string path) =>
        Walk(path) as Storage ?? throw new BadInputException($"{path} is a function; call it, or make a fake of it");

    public Callable ToCallable(string path) =>
        Walk(path) switch
        {
            Callable function => function,
            Storage { Type.Source.Underlying: { Tag: Tag.FunctionType } type } code => new(
                path,
                [new(Prototype.Of(type), type, code)]
            ),
            Storage { Type.Target.Underlying: { Tag: Tag.FunctionType } type } pointer => new(
                path,
                [new(Prototype.Of(type), type, TargetOf(pointer))]
            ),
            var other => throw new BadInputException($"{path} is {((Storage)other).Type.Name}, which cannot be called"),
        };

    /// <summary>Where a pointer is to point that is given a symbol: at it, or where it points if it is such a pointer.</summary>
    public Place AddressFor(string path, NativeType pointer)
    {
        var reached = Walk(path);
        if (reached is Callable function)
            return function.Overloads is [var only]
                ? only.Code.Place
                : throw new BadInputException($"{path} has several overloads");
        var value = (Storage)reached;
        var wantsPointer = pointer.Target?.Underlying?.Tag == Tag.Pointer;
        if (value is { Type.Kind: NativeKind.Pointer or NativeKind.Text, IsPointee: false } && !wantsPointer)
            value = TargetOf(value);
        if (value.Bits is not null)
            throw new BadInputException($"{path} is a bit field, which has no address");
        var (given, wanted) = (Index.Types.RecordOf(value.Type.Source), Index.Types.RecordOf(pointer.Target));
        if (given?.Name is null || wanted?.Name is null)
            return value.Place;
        var shift = OffsetIn(given, wanted)
            ?? -OffsetIn(wanted, given)
            ?? throw new BadInputException($"{pointer.Name} cannot point at {path}, which is {value.Type.Name}");
        return value.Place.Plus(shift);
    }

    private long? OffsetIn(Entry derived, Entry ancestor) =>
        Index
            .Types.Lineage(derived)
            .Where(each => each.Class.Name == ancestor.Name)
            .Select(each => (long?)each.Offset)
            .FirstOrDefault();

    private Storage Pointee(string root)
    {
        var name = PointerName.Parse(root);
        var place = pointers.PlaceOf(name);
        return new("what the pointer points at", place, Index.Types.Of(Index.EntryAt(name.Type)), [])
        {
            IsPointee = true,
            Count = name.Count,
        };
    }

    private Reached Named(string name)
    {
        var found = Index.Find(name);
        if (found.Count == 0)
            found = [Index.Supplied(name) ?? throw Unknown(name)];

        if (found is not [{ IsFunction: false } variable])
            return CallableOf(name, found.Select(function => OverloadOf(function, name)));
        if (variable.Type is null)
            throw new BadInputException($"{name} is compiled without its type");
        var place = Place.At(Origin.Library, variable.Addresses[0]);
        return Dereferenced(new(name, place, Index.Types.Of(variable.Type), []));
    }

    private BadInputException Unknown(string written)
    {
        var name = SymbolPath.SplitFile(written).Name;
        var inOtherFiles = Index.Matching(name).Select(Index.UniqueName).Distinct().ToList();
        var nearest =
            inOtherFiles.Count > 0 ? inOtherFiles : SymbolIndex.Nearest(name, Index.All.Select(each => each.Name));
        return new(
            $"the firmware has no function or variable {Words.Quote(written)}; the nearest are {Words.List(nearest)}. `lvvsim symbols PATTERN` lists them. Macros, and constants that the compiler has put into the code, cannot be reached; a method that the build lacks is reached with ui.fake"
        );
    }

    private static Callable CallableOf(string path, IEnumerable<Overload?> overloads) =>
        overloads.OfType<Overload>().ToList() is [_, ..] present
            ? new(path, present)
            : throw new BadInputException(
                $"{path} has no code of its own in the build: it is a fake, is inline and unused, or is inlined wherever it is used"
            );

    private Overload? OverloadOf(Definition? function, string path)
    {
        if (function is not { Addresses: [var address, ..] })
            return null;
        var typed = Index.Typed(function) ?? throw new BadInputException($"{path} is compiled without its types");
        return new(Prototype.Of(typed), function.Entry, new(path, Place.At(Origin.Library, address), Code, []));
    }

    /// <summary>A reference stands for what it refers to.</summary>
    private Storage Dereferenced(Storage value) =>
        value.Type.Source?.Underlying?.Tag is Tag.Reference or Tag.RValueReference ? TargetOf(value) : value;

    private Storage TargetOf(Storage pointer) =>
        new(
            pointer.Path,
            pointer.Place.Followed(),
            Index.Types.Of(pointer.Type.Target),
            [.. pointer.Hops, pointer.Path]
        );

    /// <summary>A dot and an arrow are taken alike.</summary>
    private Reached MemberOf(Storage value, string name, string path)
    {
        if (value.Type.Kind == NativeKind.Pointer)
            value = TargetOf(value);
        if (value.Type.Fields?.FirstOrDefault(field => field.Name == name) is { } field)
        {
            var type = value.Type.IsConst ? field.Type with { IsConst = true } : field.Type;
            var member = new Storage(path, value.Place.Plus(field.BitOffset / 8), type, value.Hops);
            return field.Bits == 0
                ? Dereferenced(member)
                : member with
                {
                    Bits = field with { BitOffset = field.BitOffset % 8 },
                };
        }

        if (value.Type.Kind != NativeKind.Record || Index.Types.RecordOf(value.Type.Source) is not { } record)
            throw new BadInputException($"{value.Path} is {value.Type.Name}, whose members a test cannot reach");
        var lineage = Index.Types.Lineage(record).ToList();
        foreach (var (owner, offset) in lineage)
        {
            var self = value with { Place = value.Place.Plus(offset) };
            if (MethodsOf(owner).Where(method => method.Name == name).ToList() is [_, ..] methods)
                return CallableOf(path, methods.Select(method => OverloadOf(method, self, path)));
        }

        var methodNames = lineage.SelectMany(each => MethodsOf(each.Class)).Select(method => method.Name ?? "");
        var nearest = Words.Nearest(name, value.Type.Fields!.Select(each => each.Name).Concat(methodNames), 5);
        throw new BadInputException(
            $"{value.Path} has no member {Words.Quote(name)}; the nearest are {Words.List(nearest)}"
        );
    }

    private static IEnumerable<Entry> MethodsOf(Entry record) =>
        record.Children.Where(child => child.Tag == Tag.Function);

    private Overload? OverloadOf(Entry method, Storage self, string path)
    {
        var prototype = Prototype.Of(method);
        var owner = prototype.This is null ? null : self;
        if (method.VirtualSlot is not { } slot)
            return OverloadOf(Index.DefinitionOf(method), path) is { } plain ? plain with { This = owner } : null;
        var code = self.Place.Followed().Plus(slot * method.Unit.AddressSize).Followed();
        return new(
            prototype,
            method,
            new(path, code, Code, [.. self.Hops, $"the table of virtual functions of {self.Path}", path]),
            self
        );
    }

    private Storage ElementOf(Storage value, PathStep step)
    {
        var (first, count) = value.Type.Kind switch
        {
            _ when value.IsPointee => (value, value.Count),
            NativeKind.Array => (FirstOf(value), LengthOf(value.Type)),
            NativeKind.Vector => (TargetOf(value), null),
            NativeKind.Pointer or NativeKind.Text => (TargetOf(value), (int?)null),
            _ => throw new BadInputException($"{value.Path} is {value.Type.Name}, which has no elements"),
        };
        if (first.Type.Size == 0)
            throw new BadInputException($"{value.Path} points at {first.Type.Name}, whose size is unknown");
        if (step.Index >= count)
            throw new BadInputException(
                $"{value.Path} has {Words.Count(count.Value, "element")}, counted from 0, and no number {step.Index}"
            );
        var distance = (long)step.Index * first.Type.Size;
        if (value is { Type.Kind: NativeKind.Vector, IsPointee: false })
            RequireInside(value, distance, step);
        return new(step.Text, first.Place.Plus(distance), first.Type, first.Hops);
    }

    private static Storage FirstOf(Storage array) =>
        array with
        {
            Type = array.Type.IsConst ? array.Type.Element! with { IsConst = true } : array.Type.Element!,
        };

    /// <summary>Null for an array at the end of a record, which goes on past it.</summary>
    private static int? LengthOf(NativeType array) => array.Size == 0 ? null : array.Size / array.Element!.Size;

    private void RequireInside(Storage vector, long distance, PathStep step)
    {
        if (!pointers.Memory.CanRead)
            throw new BadInputException($"{vector.Path} has no elements before the firmware boots");
        var words = new ByteReader(vector.BytesOf(pointers.Memory.Read(vector.Place, vector.Size)));
        var (start, end) = (words.Number(vector.Size / 3), words.Number(vector.Size / 3));
        if ((ulong)distance >= end - start)
            throw new NoValueException($"{vector.Path} has no element number {step.Index}");
    }
}
