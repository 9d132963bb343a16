using LvvSim.DebugInfo;
using LvvSim.Fakes;

namespace LvvSim.Symbols;

/// <summary>Where a value lies among the bytes of lvs_registers.h, which the arguments on the stack follow.</summary>
/// <param name="Second">Where what follows its first <see cref="FirstSize"/> bytes lies.</param>
internal readonly record struct Location(int First, int Second)
{
    public const int FirstSize = 8;

    public static Location At(int start) => new(start, start + FirstSize);
}

/// <summary>Places a function's result and then its arguments, as its calling convention does.</summary>
internal abstract class CallFrame(int word, int registersSize, int accumulator)
{
    /// <summary>The size of a pointer.</summary>
    public int Word => word;

    public int RegistersSize => registersSize;

    /// <summary>Where the register lies in which a pointer is returned.</summary>
    public int Accumulator => accumulator;

    /// <summary>Null if it goes to memory.</summary>
    public Location? Result { get; protected init; }

    /// <summary>The hidden first argument, by which the caller then says where.</summary>
    public Location ResultPointer { get; protected init; }

    public int StackSize { get; private set; }

    /// <summary>Where a va_list would look for the next argument of each kind, if it looks among the registers.</summary>
    public virtual int NextInteger => 0;

    public virtual int NextVector => 0;

    /// <param name="function">Its definition if there is one, since that may have a convention of its own.</param>
    public static CallFrame For(Entry? result, Entry function) =>
        function.Unit.AddressSize == sizeof(uint) ? new I386Frame(result, function) : new X64Frame(result);

    public Location Add(Entry? type) => TypeReader.IsPassedByReference(type) ? AddPointer() : AddValue(type);

    public Location AddPointer() => AddScalar(Word, isFloating: false);

    public abstract Location AddScalar(int size, bool isFloating);

    /// <summary>Adds what a function is told besides its arguments.</summary>
    public virtual void Complete(Datum frame) { }

    protected static void RequirePassable(Entry type)
    {
        if (type.Size == 0)
            throw new BadInputException($"the size of {TypeReader.NameOf(type)} is unknown");
        if (type.Underlying is { Tag: Tag.Base } number && TypeReader.Outline(number).Kind == NativeKind.Opaque)
            throw new BadInputException($"LvvSim cannot pass or take a {number.Name}");
    }

    protected abstract Location AddValue(Entry? type);

    protected Location Push(int size)
    {
        var start = RegistersSize + StackSize;
        StackSize += (size + Word - 1) / Word * Word;
        return Location.At(start);
    }
}
