using System.Collections.Concurrent;
using System.Text;
using LvvSim.Support;

namespace LvvSim.DebugInfo;

/// <summary>
/// Reads the entries of DWARF 2 to 5, which no library for .NET does in full. Damaged data throws
/// <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class Dwarf
{
    private readonly byte[] _strings;
    private readonly ConcurrentDictionary<ulong, string> _decoded = new(concurrencyLevel: 1, capacity: 1024);

    public Dwarf(Func<string, byte[]> section, bool withLocations = false)
    {
        Info = section(".debug_info");
        Abbreviations = section(".debug_abbrev");
        LineStrings = section(".debug_line_str");
        StringOffsets = section(".debug_str_offsets");
        Addresses = section(".debug_addr");
        _strings = section(".debug_str");
        // Only the calls of 32-bit x86 need these, and they are large.
        if (withLocations)
            (OldLocationLists, LocationLists) = (section(".debug_loc"), section(".debug_loclists"));
        for (var at = 0; at < Info.Length; at = Units[^1].End)
            Units.Add(new(this, at));
    }

    public List<DwarfUnit> Units { get; } = [];

    public byte[] Info { get; }

    public byte[] Abbreviations { get; }

    public byte[] LineStrings { get; }

    public byte[] StringOffsets { get; }

    public byte[] Addresses { get; }

    /// <summary>Those of DWARF 2 to 4.</summary>
    public byte[] OldLocationLists { get; } = [];

    public byte[] LocationLists { get; } = [];

    /// <summary>The units of the app itself, without LvvSim's.</summary>
    public IEnumerable<DwarfUnit> AppUnits =>
        Units.Where(unit => unit.Root is { } root && !OwnFiles.Include(root.Name ?? ""));

    public static string TextAt(byte[] section, ulong offset) =>
        Encoding.UTF8.GetString(new ByteReader(section, (int)Math.Min(offset, int.MaxValue)).Terminated());

    /// <summary>Units share their names, so each is decoded once.</summary>
    public string StringAt(ulong offset) =>
        _decoded.TryGetValue(offset, out var text) ? text : _decoded[offset] = TextAt(_strings, offset);

    public Entry? EntryAt(int offset, DwarfUnit? likely = null) =>
        (likely?.Holds(offset) == true ? likely : Units.Find(unit => unit.Holds(offset)))?.Read(offset);
}
