using System.Collections.Concurrent;
using System.Text;
using LvvSim.Support;

namespace LvvSim.DebugInfo;

/// <param name="File">As the compiler was given it, so it may be relative.</param>
internal sealed record SourceLine(string File, long Line);

/// <summary>Says where an entry stands in the source. The files are listed at the start of each unit's line table.</summary>
internal sealed class SourceFiles(byte[] lineTables)
{
    private const ulong PathColumn = 1,
        FolderColumn = 2;

    private readonly ConcurrentDictionary<DwarfUnit, List<string>> _byUnit = new();

    /// <summary>A definition leaves out what it has in common with its declaration.</summary>
    public SourceLine Of(Entry entry)
    {
        var line = entry.Origins.Select(each => each.Number(AttributeName.Line)).FirstOrDefault(given => given > 0);
        var placed = entry.Origins.FirstOrDefault(each => each.Has(AttributeName.File));
        var number = (int)(placed?.Number(AttributeName.File) ?? -1);
        var file = placed is null ? null : _byUnit.GetOrAdd(placed.Unit, ReadFiles).ElementAtOrDefault(number);
        return new(file ?? entry.Unit.Root?.Name ?? "", line ?? 0);
    }

    /// <summary>Before DWARF 5, both lists are counted from 1.</summary>
    private static List<string> ReadOldLists(ref ByteReader reader)
    {
        List<string> folders = [""];
        while (reader.Terminated() is { IsEmpty: false } folder)
            folders.Add(Encoding.UTF8.GetString(folder));
        List<string> files = [""];
        while (reader.Terminated() is { IsEmpty: false } name)
        {
            files.Add(Join(folders, reader.Variable(), Encoding.UTF8.GetString(name)));
            // Its time and its size.
            reader.Variable();
            reader.Variable();
        }

        return files;
    }

    private static List<string> ReadList(ref ByteReader reader, DwarfUnit unit, List<string> folders)
    {
        var columns = new (ulong Kind, Form Form)[reader.Byte()];
        for (var i = 0; i < columns.Length; i++)
            columns[i] = (reader.Variable(), (Form)reader.Variable());
        var paths = new List<string>();
        for (var left = reader.Variable(); left > 0 && columns.Length > 0; left--)
        {
            var (name, folder) = ("", 0UL);
            foreach (var (kind, form) in columns)
            {
                if (kind == PathColumn)
                    name = ReadText(ref reader, unit, form);
                else if (kind == FolderColumn)
                    folder = ReadNumber(ref reader, unit, form);
                else
                    ReadNumber(ref reader, unit, form);
            }

            paths.Add(Join(folders, folder, name));
        }

        return paths;
    }

    private static string ReadText(ref ByteReader reader, DwarfUnit unit, Form form) =>
        form switch
        {
            Form.String => Encoding.UTF8.GetString(reader.Terminated()),
            Form.LineStringOffset => Dwarf.TextAt(unit.Dwarf.LineStrings, reader.Number(unit.OffsetSize)),
            _ => unit.Dwarf.StringAt(reader.Number(unit.OffsetSize)),
        };

    private static ulong ReadNumber(ref ByteReader reader, DwarfUnit unit, Form form) =>
        form switch
        {
            Form.Data1 => reader.Byte(),
            Form.Data2 => reader.Number(2),
            Form.Data4 => reader.Number(4),
            Form.Data8 => reader.Number(8),
            Form.Data16 => reader.Number(16),
            Form.Unsigned => reader.Variable(),
            _ => reader.Number(unit.OffsetSize),
        };

    private static string Join(List<string> folders, ulong folder, string name) =>
        Path.Combine(folder < (ulong)folders.Count ? folders[(int)folder] : "", name).Replace('\\', '/');

    private List<string> ReadFiles(DwarfUnit unit)
    {
        if (unit.Root?.Number(AttributeName.LineTable) is not { } start)
            return [];
        var reader = new ByteReader(lineTables);
        reader.Skip(start + (unit.OffsetSize == 8 ? 12 : 4));
        var version = reader.Number(2);
        // The sizes of addresses and of the header, and the constants of the table's own code.
        reader.Skip((version >= 5 ? 2 : 0) + unit.OffsetSize + (version >= 4 ? 5 : 4));
        reader.Skip(reader.Byte() - 1);
        if (version < 5)
            return ReadOldLists(ref reader);
        var folders = ReadList(ref reader, unit, []);
        return ReadList(ref reader, unit, folders);
    }
}
