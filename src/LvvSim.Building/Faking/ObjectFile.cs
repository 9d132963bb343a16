using System.Buffers.Binary;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace LvvSim.Building.Faking;

/// <summary>What the linker keeps or drops as a whole: a section of one object, or else a symbol of any.</summary>
/// <param name="Object">Null for a symbol.</param>
internal readonly record struct LinkNode(string? Object, string Name);

internal readonly record struct Reference(LinkNode From, LinkNode To);

/// <summary>The symbols of a 64-bit ELF object, and what refers to what in it. Most of the file is never read.</summary>
internal sealed class ObjectFile
{
    private const int HeaderSize = 64;
    private const int EntrySize = 24;
    private const uint SymbolTable = 2;
    private const uint Relocations = 4;
    private const ulong IsLoaded = 0x2;
    private const ulong IsMerged = 0x10;
    private const ulong IsInGroup = 0x200;
    private const int FirstSpecialSection = 0xff00;

    private readonly Section[] _sections;
    private readonly Symbol[] _symbols;

    private ObjectFile(string path, Section[] sections, Symbol[] symbols) =>
        (Path, _sections, _symbols) = (path, sections, symbols);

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
        if (RandomAccess.GetLength(file) < HeaderSize)
            return null;
        var header = Bytes(file, 0, HeaderSize);
        var count = Number16(header, 60);
        if (header is not [0x7f, (byte)'E', (byte)'L', (byte)'F', 2, 1, ..] || count == 0)
            return null;
        var sections = ReadSections(file, Number64(header, 40), count, Number16(header, 62));
        return new(path, sections, ReadSymbols(file, sections));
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
            for (var at = table.Offset - start; at < table.Offset - start + table.Size; at += EntrySize)
            {
                var symbol = _symbols[Number32(bytes, (int)at + 12)];
                if (!symbol.IsLocal)
                    references.Add(new(from, new(null, symbol.Name)));
                else if (SectionOf(symbol) is { } section && (section.Flags & IsMerged) == 0)
                    references.Add(new(from, new(Path, section.Name)));
            }
        }

        return references;
    }

    private static Section[] ReadSections(SafeFileHandle file, long offset, int count, int placeOfNames)
    {
        var table = Bytes(file, offset, count * HeaderSize);
        var ofNames = placeOfNames * HeaderSize;
        var names = Bytes(file, Number64(table, ofNames + 24), Number64(table, ofNames + 32));
        var sections = new Section[count];
        for (var place = 0; place < count; place++)
        {
            var at = place * HeaderSize;
            sections[place] = new(
                Name: Text(names, Number32(table, at)),
                Type: Number32(table, at + 4),
                Flags: (ulong)Number64(table, at + 8),
                Offset: Number64(table, at + 24),
                Size: Number64(table, at + 32),
                Link: Number32(table, at + 40),
                Info: Number32(table, at + 44)
            );
        }

        return sections;
    }

    private static Symbol[] ReadSymbols(SafeFileHandle file, Section[] sections)
    {
        if (Array.Find(sections, section => section.Type == SymbolTable) is not { } section)
            return [];
        var table = Bytes(file, section.Offset, section.Size);
        var names = Bytes(file, sections[section.Link].Offset, sections[section.Link].Size);
        var symbols = new Symbol[table.Length / EntrySize];
        for (var place = 0; place < symbols.Length; place++)
        {
            var at = place * EntrySize;
            var isLocal = table[at + 4] >> 4 == 0;
            symbols[place] = new(isLocal ? "" : Text(names, Number32(table, at)), isLocal, Number16(table, at + 6));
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

    private static long Number64(byte[] bytes, int at) => BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(at));

    /// <summary>Unwinding tables and the list of patchable entries name every function, and keep none.</summary>
    private bool IsRelocationsOfProgram(Section section) =>
        section.Type == Relocations
        && _sections[section.Info] is { Name: not (".eh_frame" or "__patchable_function_entries") } target
        && (target.Flags & IsLoaded) != 0;

    private Section? SectionOf(Symbol symbol) =>
        symbol.Section is > 0 and < FirstSpecialSection ? _sections[symbol.Section] : null;

    private sealed record Section(string Name, uint Type, ulong Flags, long Offset, long Size, uint Link, uint Info);

    private readonly record struct Symbol(string Name, bool IsLocal, int Section);
}
