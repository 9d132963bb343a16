using LvvSim.DebugInfo;
using LvvSim.Fakes;

namespace LvvSim.Symbols;

/// <summary>The System V ABI for x86-64.</summary>
internal sealed class X64Frame : CallFrame
{
    private const int WordSize = 8,
        IntegerCount = 6,
        VectorCount = 8,
        FirstVector = 48,
        VectorSize = 16,
        Rdx = 16,
        Rax = 176,
        Spare = 184;

    private int _integers;
    private int _vectors;

    public X64Frame(Entry? result)
        : base(WordSize, registersSize: 192, accumulator: Rax)
    {
        var words = TypeReader.IsPassedByReference(result) ? null : WordsOf(result);
        if (words is null)
        {
            ResultPointer = AddPointer();
            return;
        }

        var (integers, vectors) = (new Queue<int>([Rax, Rdx]), new Queue<int>([FirstVector, FirstVector + VectorSize]));
        var places = words.ConvertAll(isFloating => (isFloating ? vectors : integers).Dequeue());
        Result = new(places is [var first, ..] ? first : Spare, places is [_, var second] ? second : Spare);
    }

    public override int NextInteger => WordSize * _integers;

    public override int NextVector => FirstVector + VectorSize * _vectors;

    public override Location AddScalar(int size, bool isFloating) => Add([isFloating], size);

    /// <summary>A function with "..." is told how many vector registers hold arguments.</summary>
    public override void Complete(Datum frame) => frame.Put(Rax, [(byte)_vectors]);

    protected override Location AddValue(Entry? type) => Add(WordsOf(type), (int)(type?.Size ?? 0));

    /// <summary>Whether each word of a type goes in a vector register. Null for one that goes in memory.</summary>
    private static List<bool>? WordsOf(Entry? type)
    {
        if (type?.Underlying is null)
            return [];
        if (type.Size > 2 * WordSize)
            return null;
        RequirePassable(type);
        var leaves = LeavesOf(type, 0, 0).ToList();
        if (leaves.Exists(leaf => leaf.At % leaf.Size != 0))
            return null;
        var words = leaves.GroupBy(leaf => leaf.At / WordSize).OrderBy(word => word.Key);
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
            case { Tag: Tag.MemberPointer, Size: > WordSize }:
                return [new(at, WordSize, false), new(at + WordSize, WordSize, false)];
            case var plain:
                if (plain.Tag == Tag.Base)
                    RequirePassable(plain);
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
            && _vectors + floating <= VectorCount;
        if (!fits)
            return Push(size);

        var places = words!.ConvertAll(TakeRegister);
        return new(places is [var first, ..] ? first : Spare, places is [_, var second] ? second : Spare);
    }

    private int TakeRegister(bool isFloating) =>
        isFloating ? FirstVector + VectorSize * _vectors++ : WordSize * _integers++;

    private readonly record struct Leaf(long At, long Size, bool IsFloating);
}
