using System.IO.Compression;
using ELFSharp.ELF;
using ELFSharp.ELF.Sections;
using LvvSim.Support;

namespace LvvSim.DebugInfo;

/// <summary>The sections and symbols of a linked ELF file, whether an app library or a board's firmware.</summary>
internal sealed class ElfImage : IDisposable
{
    private const ulong CompressedFlag = 0x800;
    private const int MaxSectionBytes = 1 << 30;

    private readonly IELF _elf;

    private ElfImage(IELF elf) => _elf = elf;

    public int PointerSize => _elf.Class == Class.Bit64 ? 8 : 4;

    /// <summary>Null if it is no little-endian ELF file.</summary>
    public static ElfImage? Open(string path)
    {
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var elf = Guarded(() => ELFReader.TryLoad(stream, true, out var loaded) ? loaded : null, stream);
        if (elf?.Endianess == ELFSharp.Endianess.LittleEndian)
            return new(elf);
        stream.Dispose();
        return null;
    }

    /// <summary>Empty if there is no such section.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public byte[] Section(string name) =>
        Guarded(() =>
        {
            if (!_elf.TryGetSection(name, out var section) || section.Type == SectionType.NoBits)
                return [];
            var (flags, size) = section is Section<ulong> wide
                ? (wide.RawFlags, wide.Size)
                : (((Section<uint>)section).RawFlags, ((Section<uint>)section).Size);
            if (size > MaxSectionBytes)
                throw new InvalidDataException($"{name} is over {MaxSectionBytes >> 20} MB");
            return (flags & CompressedFlag) == 0 ? section.GetContents() : Inflate(section.GetContents());
        });

    /// <summary>Where a section lies once it is loaded. Zeros if there is none.</summary>
    public (ulong Start, ulong Size) RangeOf(string name) =>
        Guarded<(ulong, ulong)>(() =>
            (_elf.TryGetSection(name, out var section) ? section : null) switch
            {
                Section<ulong> wide => (wide.LoadAddress, wide.Size),
                Section<uint> narrow => (narrow.LoadAddress, narrow.Size),
                _ => (0, 0),
            }
        );

    /// <summary>The addresses of the defined symbols that <paramref name="wanted"/> picks.</summary>
    public Dictionary<string, ulong> Symbols(Func<string, bool> wanted) =>
        Guarded(() =>
        {
            var found = new Dictionary<string, ulong>();
            foreach (var symbol in Entries(".symtab"))
            {
                if (symbol.PointedSectionIndex != 0 && wanted(symbol.Name))
                    found[symbol.Name] = symbol is SymbolEntry<ulong> wide
                        ? wide.Value
                        : ((SymbolEntry<uint>)symbol).Value;
            }

            return found;
        });

    /// <summary>The symbols that a library takes from others, apart from those that it can do without.</summary>
    public List<string> Imports() =>
        Guarded(() =>
            Entries(".dynsym")
                .Where(symbol => symbol is { PointedSectionIndex: 0, Binding: SymbolBinding.Global })
                .Select(symbol => symbol.Name)
                .ToList()
        );

    /// <summary>True for an object that adds nothing to a program: no symbol, no code and no data.</summary>
    public bool DefinesNothing() =>
        Guarded(() =>
            Entries(".symtab").All(symbol => symbol.Binding == SymbolBinding.Local)
            && _elf.Sections.All(section => !section.Flags.HasFlag(SectionFlags.Allocatable) || IsEmptyOrNote(section))
        );

    public void Dispose() => _elf.Dispose();

    private static bool IsEmptyOrNote(ISection section) =>
        section.Type == SectionType.Note || section is Section<ulong> { Size: 0 } or Section<uint> { Size: 0 };

    private IEnumerable<ISymbolEntry> Entries(string table) =>
        _elf.TryGetSection(table, out var section) && section is ISymbolTable symbols ? symbols.Entries : [];

    private byte[] Inflate(byte[] compressed)
    {
        const int Zlib = 1;
        var reader = new ByteReader(compressed);
        if ((uint)reader.Number(PointerSize) != Zlib)
            throw new InvalidDataException("its debug information is compressed with something other than zlib");
        var size = reader.Number(PointerSize);
        reader.Skip(PointerSize);
        if (size > MaxSectionBytes)
            throw new InvalidDataException($"its debug information is over {MaxSectionBytes >> 20} MB");
        var bytes = new byte[size];
        using var stream = new ZLibStream(
            new MemoryStream(compressed, reader.Position, compressed.Length - reader.Position),
            CompressionMode.Decompress
        );
        stream.ReadExactly(bytes);
        return bytes;
    }

    // ELFSharp throws whatever a damaged file happens to cause.
    private static T Guarded<T>(Func<T> read, FileStream? owned = null)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InvalidDataException)
        {
            owned?.Dispose();
            throw new InvalidDataException($"it is a damaged ELF file ({error.Message})", error);
        }
    }
}
