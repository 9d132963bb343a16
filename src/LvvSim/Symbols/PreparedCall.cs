using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Symbols;

/// <summary>A call into the app, with its arguments where the function expects them.</summary>
internal sealed class PreparedCall
{
    private readonly Pointers _pointers;
    private readonly ValueWriter _writer;
    private readonly CallFrame _frame;
    private readonly List<(Location Where, Datum Value)> _placed = [];

    private PreparedCall(Pointers pointers, Overload overload, IReadOnlyList<TestValue> arguments)
    {
        (_pointers, Overload) = (pointers, overload);
        _writer = new(pointers) { EndsTexts = true };
        var prototype = overload.Prototype;
        _frame = CallFrame.For(prototype.Result, overload.Function);
        if (_frame.Result is null)
            _placed.Add((_frame.ResultPointer, ValueWriter.PointerTo(new(ResultType.Size), _frame.Word)));

        var needsObject = prototype.This is not null && overload.This is null;
        var types = prototype.Parameters.Select(each => each.Type).ToList();
        if (needsObject)
            types.Insert(0, prototype.This);
        if (prototype.TakesMore ? arguments.Count < types.Count : arguments.Count != types.Count)
        {
            var first = needsObject ? ", of which its object is the first" : "";
            throw new BadInputException(
                $"it takes {Words.Count(types.Count, "argument")}{first}, not {arguments.Count}"
            );
        }

        if (overload.This is { } self)
            AddObject(self);
        foreach (var (place, argument) in arguments.Index())
        {
            if (place < types.Count)
                Add(types[place], argument, isObject: needsObject && place == 0);
            else
                AddUndeclared(argument);
        }
    }

    public Overload Overload { get; }

    private NativeType ResultType => _pointers.Index.Types.Of(Overload.Prototype.Result);

    /// <summary>Chooses the overload that takes the arguments, and of several the one that they are most like.</summary>
    public static PreparedCall Of(Pointers pointers, string path, IReadOnlyList<TestValue> arguments)
    {
        var fitting = new List<PreparedCall>();
        var refusals = new List<string>();
        foreach (var overload in new PathWalker(pointers).ToCallable(path).Overloads)
        {
            try
            {
                fitting.Add(new(pointers, overload, arguments));
            }
            catch (BadInputException error)
            {
                refusals.Add($"{overload.Prototype.Declare(overload.Code.Path)}: {error.Message}");
            }
        }

        var best = fitting.GroupBy(call => call.Likeness(arguments)).MaxBy(group => group.Key)?.ToList();
        return best switch
        {
            null => throw new BadInputException($"cannot call {string.Join("\nnor ", refusals)}"),
            [var only] => only,
            _ => throw new BadInputException(
                $"these arguments suit several overloads alike: {Words.List(best.Select(call => call.Overload.Prototype.Declare(path)))}"
            ),
        };
    }

    /// <summary>The registers, and then the arguments on the stack.</summary>
    public Datum ToFrame()
    {
        var frame = new Datum(_frame.RegistersSize + _frame.StackSize);
        foreach (var (where, value) in _placed)
        {
            var firstSize = Math.Min(value.Bytes.Length, Location.FirstSize);
            frame.Put(where.First, value.Slice(0, firstSize));
            if (value.Bytes.Length > firstSize)
                frame.Put(where.Second, value.Slice(firstSize, value.Bytes.Length - firstSize));
        }

        _frame.Complete(frame);
        return frame;
    }

    public TestValue ResultIn(byte[] registers)
    {
        var type = ResultType;
        ReadOnlySpan<byte> WordAt(int at) => registers.AsSpan(at, Location.FirstSize);
        var isReference = type.Source?.Underlying?.Tag is Tag.Reference or Tag.RValueReference;
        var referent = isReference ? _pointers.ElementOf(type) : null;
        // An object that is referred to stays a pointer, so that it can be passed on.
        var isValue = referent is { Kind: not (NativeKind.Record or NativeKind.Opaque) };
        if (_frame.Result is { } where && !isValue)
            return ValueReader.Read(type, [.. WordAt(where.First), .. WordAt(where.Second)], _pointers);
        var result = new Storage(
            "its result",
            Place.At(Origin.Zero, new ByteReader(registers, _frame.Accumulator).Number(_frame.Word)),
            referent ?? type,
            []
        );
        return result.Type.Kind == NativeKind.Opaque ? TestValue.Null : new Variables(_pointers).Read(result);
    }

    /// <summary>As in C++, a plain number is most like an int or a double.</summary>
    private static int Likeness(NativeType type, TestValue argument)
    {
        var isReal = argument is NumberValue number && IsWrittenAsReal(number);
        var isInt = type.Source?.Underlying?.Name == "int";
        return (type.Kind, argument) switch
        {
            (NativeKind.Integer, NumberValue) when !isReal => isInt ? 3 : 2,
            (NativeKind.Floating, NumberValue) when isReal => type.Size == sizeof(double) ? 3 : 2,
            (NativeKind.Bool, FlagValue) or (NativeKind.Text, TextValue) => 3,
            (NativeKind.StringObject, TextValue) => 2,
            (NativeKind.Pointer, not NumberValue) or (NativeKind.Floating, _) => 1,
            _ => 0,
        };
    }

    private static bool IsWrittenAsReal(NumberValue number) => number.Literal.AsSpan().ContainsAny(".eE");

    private int Likeness(IReadOnlyList<TestValue> arguments)
    {
        var types = Overload.Prototype.Parameters.Select(parameter => _pointers.Index.Types.Of(parameter.Type));
        var skipped = Overload is { Prototype.This: not null, This: null } ? 1 : 0;
        return types.Zip(arguments.Skip(skipped)).Sum(pair => Likeness(pair.First, pair.Second));
    }

    private void AddObject(Storage self)
    {
        // The method would be called on null.
        self.BytesOf(_pointers.Memory.Read(self.Place, 0));
        var pointer = new Datum(_frame.Word);
        pointer.Put(0, Link.To(self.Place), _frame.Word);
        _placed.Add((_frame.AddPointer(), pointer));
    }

    private void Add(Entry? declared, TestValue argument, bool isObject)
    {
        var type = _pointers.Index.Types.Of(declared);
        var isReference = declared?.Underlying?.Tag is Tag.Reference or Tag.RValueReference;
        if ((isObject || isReference) && argument is NullValue)
            throw new BadInputException($"{type.Name} cannot be null");
        var value = _writer.Argument(type, argument);
        if (TypeReader.IsPassedByReference(declared))
            value = ValueWriter.PointerTo(value, _frame.Word);
        // A small number fills its register.
        var isNegative = type is { Kind: NativeKind.Integer, IsSigned: true } && value.Bytes[^1] >= 0x80;
        if (isNegative && type.Size < _frame.Word)
            value = Datum.Of([.. value.Bytes, .. Enumerable.Repeat(byte.MaxValue, _frame.Word - type.Size)]);
        _placed.Add((_frame.Add(declared), value));
    }

    /// <summary>After "...", a value's own kind decides how it is passed, and a number that needs 64 bits gets them.</summary>
    private void AddUndeclared(TestValue argument)
    {
        var beyondWord =
            argument is NumberValue { Whole: { } whole } && (whole < int.MinValue || whole > uint.MaxValue);
        var wholeSize = beyondWord ? sizeof(long) : _frame.Word;
        NativeType type = argument switch
        {
            NumberValue number when IsWrittenAsReal(number) => new(NativeKind.Floating, sizeof(double), "double"),
            NumberValue { Whole.Sign: < 0 } => new(NativeKind.Integer, wholeSize, "long") { IsSigned = true },
            NumberValue or FlagValue => new(NativeKind.Integer, wholeSize, "unsigned long"),
            _ => new(NativeKind.Pointer, _frame.Word, "void *"),
        };
        _placed.Add((_frame.AddScalar(type.Size, type.Kind == NativeKind.Floating), _writer.Argument(type, argument)));
    }
}
