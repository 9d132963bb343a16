using System.Buffers.Binary;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace LvvSim.Building.Faking;

/// <summary>What the linker keeps or drops as a whole: a section of one object, or else a symbol of any.</summary>
/// <param name="Object">Null for a symbol.</param>
internal readonly record struct LinkNode(string? Object, string Name);

internal readonly record struct Reference(LinkNode From, LinkNode To);

/// <summary>The symbols of an ELF object, and what refers to what in it. Most of the file is never read.</summary>
internal sealed class ObjectFile
{
    private const int LongestHeader = 64;
    private const uint SymbolTable = 2;
    private const uint RelocationsWithAddends = 4;
    private const uint Relocations = 9;
    private const ulong IsLoaded = 0x2;
    private const ulong IsMerged = 0x10;
    private const ulong IsInGroup = 0x200;
    private const int FirstSpecialSection = 0xff00;

    private readonly int _word;
    private readonly Section[] _sections;
    private readonly Symbol[] _symbols;

    private ObjectFile(string path, int word, Section[] sections, Symbol[] symbols) =>
        (Path, _word, _sections, _symbols) = (path, word, sections, symbols);

    public string Path { get; }

    /// <summary>The global functions and variables, without those that C++ repeats in each file that uses them.</summary>
    public IEnumerable<string> Definitions =>
        _symbols
            .Where(symbol => symbol is { IsLocal: false, Section: not 0 })
            .Where(symbol => SectionOf(symbol) is not { } section || (section.Flags & IsInGroup) == 0)
            .Select(symbol => symbol.Name);

    public IEnumerable<string> Imports =>
        _symbols.Where(symbol => symbol is { IsLocal: false, Section: 0 }).Select(symbol => symbol.Name);

    /// <summary>Null for anything else, such as bitcode, and for an object with more sections than ELF's header counts.</summary>
    public static ObjectFile? Read(string path)
    {
        using var file = File.OpenHandle(path);
        if (RandomAccess.GetLength(file) < LongestHeader)
            return null;
        var header = Bytes(file, 0, LongestHeader);
        if (header is not [0x7f, (byte)'E', (byte)'L', (byte)'F', (1 or 2) and var elfClass, 1, ..])
            return null;
        // The two classes differ in the size of their addresses, offsets and sizes, of which the header has three.
        var word = 4 * elfClass;
        var count = Number16(header, 36 + 3 * word);
        if (count == 0)
            return null;
        var offset = Word(header, 24 + 2 * word, word);
        var sections = ReadSections(file, word, offset, count, Number16(header, 38 + 3 * word));
        return new(path, word, sections, ReadSymbols(file, word, sections));
    }

    /// <summary>All but those to texts and numbers, which lead nowhere.</summary>
    public List<Reference> References()
    {
        List<Reference> references = [];
        foreach (var symbol in _symbols)
        {
            if (!symbol.IsLocal && SectionOf(symbol) is { } section)
                references.Add(new(new(null, symbol.Name), new(Path, section.Name)));
        }

        var tables = Array.FindAll(_sections, IsRelocationsOfProgram);
        if (tables.Length == 0)
            return references;
        using var file = File.OpenHandle(Path);
        var start = tables.Min(table => table.Offset);
        var bytes = Bytes(file, start, tables.Max(table => table.Offset + table.Size) - start);
        foreach (var table in tables)
        {
            var from = new LinkNode(Path, _sections[table.Info].Name);
            var entrySize = (table.Type == Relocations ? 2 : 3) * _word;
            for (var at = table.Offset - start; at < table.Offset - start + table.Size; at += entrySize)
            {
                var kindAndSymbol = Word(bytes, (int)at + _word, _word);
                var symbol = _symbols[kindAndSymbol >> (_word == sizeof(long) ? 32 : 8)];
                if (!symbol.IsLocal)
                    references.Add(new(from, new(null, symbol.Name)));
                else if (SectionOf(symbol) is { } section && (section.Flags & IsMerged) == 0)
                    references.Add(new(from, new(Path, section.Name)));
            }
        }

        return references;
    }

    private static Section[] ReadSections(SafeFileHandle file, int word, long offset, int count, int placeOfNames)
    {
        var (entrySize, ofOffset, ofSize, ofLink) = (16 + 6 * word, 8 + 2 * word, 8 + 3 * word, 8 + 4 * word);
        var table = Bytes(file, offset, count * entrySize);
        var ofNames = placeOfNames * entrySize;
        var names = Bytes(file, Word(table, ofNames + ofOffset, word), Word(table, ofNames + ofSize, word));
        var sections = new Section[count];
        for (var place = 0; place < count; place++)
        {
            var at = place * entrySize;
            sections[place] = new(
                Name: Text(names, Number32(table, at)),
                Type: Number32(table, at + 4),
                Flags: (ulong)Word(table, at + 8, word),
                Offset: Word(table, at + ofOffset, word),
                Size: Word(table, at + ofSize, word),
                Link: Number32(table, at + ofLink),
                Info: Number32(table, at + ofLink + 4)
            );
        }

        return sections;
    }

    private static Symbol[] ReadSymbols(SafeFileHandle file, int word, Section[] sections)
    {
        if (Array.Find(sections, section => section.Type == SymbolTable) is not { } section)
            return [];
        var table = Bytes(file, section.Offset, section.Size);
        var names = Bytes(file, sections[section.Link].Offset, sections[section.Link].Size);
        var (entrySize, ofKind) = word == sizeof(long) ? (24, 4) : (16, 12);
        var symbols = new Symbol[table.Length / entrySize];
        for (var place = 0; place < symbols.Length; place++)
        {
            var at = place * entrySize;
            var isLocal = table[at + ofKind] >> 4 == 0;
            symbols[place] = new(
                isLocal ? "" : Text(names, Number32(table, at)),
                isLocal,
                Number16(table, at + ofKind + 2)
            );
        }

        return symbols;
    }

    private static byte[] Bytes(SafeFileHandle file, long offset, long size)
    {
        var bytes = new byte[size];
        return RandomAccess.Read(file, bytes, offset) == size
            ? bytes
            : throw new InvalidDataException("one of its objects is cut short");
    }

    private static string Text(byte[] table, uint at)
    {
        var rest = table.AsSpan((int)at);
        return Encoding.UTF8.GetString(rest[..rest.IndexOf((byte)0)]);
    }

    private static ushort Number16(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));

    private static uint Number32(byte[] bytes, int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(at));

    private static long Word(byte[] bytes, int at, int size) =>
        size == sizeof(long) ? BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(at)) : Number32(bytes, at);

    /// <summary>Unwinding tables and the list of patchable entries name every function, and keep none.</summary>
    private bool IsRelocationsOfProgram(Section section) =>
        section.Type is Relocations or RelocationsWithAddends
        && _sections[section.Info] is { Name: not (".eh_frame" or "__patchable_function_entries") } target
        && (target.Flags & IsLoaded) != 0;

    private Section? SectionOf(Symbol symbol) =>
        symbol.Section is > 0 and < FirstSpecialSection ? _sections[symbol.Section] : null;

    private sealed record Section(string Name, uint Type, ulong Flags, long Offset, long Size, uint Link, uint Info);

    private readonly record struct Symbol(string Name, bool IsLocal, int Section);
}
