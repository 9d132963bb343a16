using LvvSim.DebugInfo;
using LvvSim.Fakes;

namespace LvvSim.Symbols;

/// <summary>
/// The System V ABI for i386, which passes all on the stack. For a function that no other file can call, GCC may
/// use eax, edx, ecx and three vector registers instead. The build prevents that, except for inline methods of a
/// class that is local to its file, and for files without room for patching.
/// </summary>
internal sealed class I386Frame : CallFrame
{
    private const int WordSize = 4,
        RegisterCount = 3,
        Eax = 0,
        FirstVector = 16,
        VectorSize = 16,
        TopAsFloat = 64,
        TopAsDouble = 72,
        Spare = 80;

    private readonly bool _usesRegisters;
    private int _integers;
    private int _vectors;

    public I386Frame(Entry? result, Entry function)
        : base(WordSize, registersSize: 96, accumulator: Eax)
    {
        var isLocal = !function.Declaration.Has(AttributeName.External);
        _usesRegisters = isLocal && function.Parameters.Any(parameter => parameter.ArrivesInRegister);
        if (_usesRegisters && function.Unit.IsOfClang)
            throw new BadInputException("Clang has optimized it, and may pass its arguments in a way of its own");
        if (result?.Underlying is not null)
            RequirePassable(result);
        if (IsAggregate(result))
            ResultPointer = AddPointer();
        else
            Result = new(RegisterOf(TypeReader.Outline(result)), Spare);
    }

    public override Location AddScalar(int size, bool isFloating)
    {
        if (!_usesRegisters)
            return Push(size);
        if (isFloating)
            return _vectors < RegisterCount ? Location.At(FirstVector + VectorSize * _vectors++) : Push(size);
        // One that does not fit uses up the registers that were left.
        var first = _integers;
        _integers += (size + WordSize - 1) / WordSize;
        return _integers <= RegisterCount ? Location.At(WordSize * first) : Push(size);
    }

    protected override Location AddValue(Entry? type)
    {
        var known = TypeReader.Read(type);
        if (type?.Underlying is null || TypeReader.TakesNoRoom(known))
            return Location.At(Spare);
        RequirePassable(type);
        if (_usesRegisters && IsAggregate(type))
            throw new BadInputException(
                $"in 32 bits LvvSim cannot pass {known.Name} to a function that takes arguments in registers; define it outside its class"
            );
        return AddScalar(known.Size, known.Kind == NativeKind.Floating);
    }

    private static bool IsAggregate(Entry? type) =>
        type?.Underlying is { IsRecord: true } or { Tag: Tag.MemberPointer, Size: > WordSize };

    private int RegisterOf(NativeType result) =>
        result switch
        {
            { Kind: NativeKind.Void } => Spare,
            { Kind: not NativeKind.Floating } => Eax,
            _ when _usesRegisters => FirstVector,
            { Size: sizeof(float) } => TopAsFloat,
            _ => TopAsDouble,
        };
}
