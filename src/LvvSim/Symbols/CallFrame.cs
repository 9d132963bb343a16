using LvvSim.DebugInfo;
using LvvSim.Fakes;

namespace LvvSim.Symbols;

/// <summary>Where a value lies among the bytes of lvs_registers.h, which the arguments on the stack follow.</summary>
/// <param name="Second">Where what follows its first eight bytes lies.</param>
internal readonly record struct Location(int First, int Second);

/// <summary>Places a function's result and then its arguments, as the System V ABI for x86-64 does.</summary>
internal sealed class CallFrame
{
    public const int RegistersSize = 192,
        Word = 8,
        Rax = 176;

    private const int IntegerCount = 6,
        VectorCount = 8,
        FirstVector = 48,
        VectorSize = 16,
        Rdx = 16,
        Spare = 184;

    private int _integers;

    public CallFrame(Entry? result)
    {
        var words = TypeReader.IsPassedByReference(result) ? null : WordsOf(result);
        if (words is null)
        {
            // The caller says where it goes, in a hidden first argument.
            _integers++;
            return;
        }

        var (integers, vectors) = (new Queue<int>([Rax, Rdx]), new Queue<int>([FirstVector, FirstVector + VectorSize]));
        var places = words.ConvertAll(isFloating => (isFloating ? vectors : integers).Dequeue());
        Result = new(places is [var first, ..] ? first : Spare, places is [_, var second] ? second : Spare);
    }

    /// <summary>Null if it goes to memory.</summary>
    public Location? Result { get; }

    public int Vectors { get; private set; }

    public int StackSize { get; private set; }

    /// <summary>Where the next argument of each kind would lie.</summary>
    public int NextInteger => Word * _integers;

    public int NextVector => FirstVector + VectorSize * Vectors;

    public Location Add(Entry? type) =>
        TypeReader.IsPassedByReference(type) ? AddWord(isFloating: false) : Add(WordsOf(type), (int)(type?.Size ?? 0));

    public Location AddWord(bool isFloating) => Add([isFloating], Word);

    /// <summary>Whether each word of a type goes in a vector register. Null for one that goes in memory.</summary>
    private static List<bool>? WordsOf(Entry? type)
    {
        if (type?.Underlying is null)
            return [];
        if (type.Size > 2 * Word)
            return null;
        if (type.Size == 0)
            throw new BadInputException($"the size of {TypeReader.NameOf(type)} is unknown");
        var leaves = LeavesOf(type, 0, 0).ToList();
        if (leaves.Exists(leaf => leaf.At % leaf.Size != 0))
            return null;
        var words = leaves.GroupBy(leaf => leaf.At / Word).OrderBy(word => word.Key);
        return [.. words.Select(word => word.All(leaf => leaf.IsFloating))];
    }

    private static IEnumerable<Leaf> LeavesOf(Entry? type, long at, int depth)
    {
        const int MaxDepth = 32;
        switch (type?.Underlying)
        {
            case null:
            case not null when depth > MaxDepth:
                return [];
            case { IsRecord: true } record:
                return record.Members.SelectMany(member => LeavesOfMember(member, at, depth));
            case { Tag: Tag.Array, Type.Size: > 0 and var stride } array:
                var places = Enumerable.Range(0, (int)(array.Size / stride));
                return places.SelectMany(place => LeavesOf(array.Type, at + place * stride, depth + 1));
            case { Tag: Tag.MemberPointer, Size: > Word }:
                return [new(at, Word, false), new(at + Word, Word, false)];
            case { Tag: Tag.Base } number when TypeReader.Outline(number).Kind == NativeKind.Opaque:
                throw new BadInputException($"LvvSim cannot pass or take a {number.Name}");
            case var plain:
                return [new(at, Math.Max(plain.Size, 1), TypeReader.Outline(plain).Kind == NativeKind.Floating)];
        }
    }

    private static IEnumerable<Leaf> LeavesOfMember(Entry member, long at, int depth)
    {
        var start = at + (member.Number(AttributeName.DataBitOffset) / 8 ?? member.MemberOffset ?? 0);
        return member.Has(AttributeName.BitSize) ? [new(start, 1, false)] : LeavesOf(member.Type, start, depth + 1);
    }

    private Location Add(List<bool>? words, int size)
    {
        var floating = words?.Count(isFloating => isFloating) ?? 0;
        var fits =
            words is not null
            && _integers + words.Count - floating <= IntegerCount
            && Vectors + floating <= VectorCount;
        if (!fits)
        {
            var start = RegistersSize + StackSize;
            StackSize += (size + Word - 1) / Word * Word;
            return new(start, start + Word);
        }

        var places = words!.ConvertAll(TakeRegister);
        return new(places is [var first, ..] ? first : Spare, places is [_, var second] ? second : Spare);
    }

    private int TakeRegister(bool isFloating) => isFloating ? FirstVector + VectorSize * Vectors++ : Word * _integers++;

    private readonly record struct Leaf(long At, long Size, bool IsFloating);
}
