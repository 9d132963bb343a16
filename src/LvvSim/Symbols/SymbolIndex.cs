using System.Collections.Concurrent;
using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Symbols;

/// <summary>Every function and variable of an app's or a firmware's file, by name. Any thread may use it.</summary>
internal sealed class SymbolIndex
{
    private readonly Lock _gate = new();
    private readonly Dwarf _dwarf;
    private readonly SourceFiles _files;
    private readonly Dictionary<string, ulong> _linked;
    private readonly ILookup<string, Definition> _byLastPart;
    private readonly ConcurrentDictionary<string, Missing> _declared = new();
    private readonly Lazy<ILookup<string, Entry>> _records;
    private readonly (ulong Start, ulong Size) _constants;
    private readonly (ulong Start, byte[] Bytes) _code;

    private SymbolIndex(ElfImage image)
    {
        PointerSize = image.PointerSize;
        _dwarf = new(image.Section, withLocations: PointerSize == sizeof(uint));
        _files = new(image.Section(".debug_line"));
        _constants = image.RangeOf(".rodata");
        _code = (image.RangeOf(".text").Start, image.Section(".text"));
        _linked = image.Symbols(_ => true);
        Anchor = _linked.GetValueOrDefault("lvs_anchor");
        All = new DefinitionReader(_files, _linked).Read(_dwarf);
        _byLastPart = All.ToLookup(definition => LastPartOf(definition.Name));
        _records = new(ReadRecords);
        Types = new(Complete);
    }

    public IReadOnlyList<Definition> All { get; }

    public WholeTypes Types { get; }

    public int PointerSize { get; }

    /// <summary>Where the agent's lvs_anchor lies in the file.</summary>
    public ulong Anchor { get; }

    /// <summary>Tells most builds apart, so that a pointer of one is not taken for a pointer of another.</summary>
    public uint Build => (uint)_dwarf.Info.Length ^ (uint)(Anchor << 8);

    /// <param name="stamp">The file as it was when the app started from it.</param>
    public static SymbolIndex Read(string path, FileStamp stamp)
    {
        try
        {
            using var image = FileStamp.Of(path) == stamp ? ElfImage.Open(path) : null;
            return new(image ?? throw new IOException("it has changed since the app started; start the app again"));
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new LvvSimException($"cannot read the functions and variables of {path}: {error.Message}", error);
        }
    }

    /// <summary>The names most like a wrong one. Without a scope of its own, it is compared with their last parts.</summary>
    public static List<string> Nearest(string wanted, IEnumerable<string> names)
    {
        const int Most = 5;
        var scoped = wanted.Replace("->", "::", StringComparison.Ordinal).Replace(".", "::", StringComparison.Ordinal);
        var hasScope = scoped.Contains("::", StringComparison.Ordinal);
        // The arguments of templates can fill several lines, and a name is found without them.
        var plain = names.Select(WithoutArguments).Distinct().OrderBy(name => name.Length).ToList();
        var byPart = plain.ToLookup(name => hasScope ? name : LastPartOf(name));
        // A very short name is a part of too many others.
        var parts = byPart
            .Select(group => group.Key)
            .Where(part => 2 * part.Length >= wanted.Length || byPart.Count < 100)
            .OrderBy(part => Math.Abs(part.Length - wanted.Length));
        var alike = Words.Nearest(scoped, parts).SelectMany(part => byPart[part]);
        // A method is often asked for by its object, by a derived class or by an alias of its class.
        var lastPart = LastPartOf(scoped);
        var namesakes = Words.Nearest(scoped, plain.Where(name => LastPartOf(name) == lastPart));
        return [.. namesakes.Union(alike).Take(Most)];
    }

    /// <summary>One variable, the overloads of one function, or nothing. The end of a name serves if only one has it.</summary>
    /// <param name="written">Such as "state", "Ui::instance" or "ble.cpp:state".</param>
    public List<Definition> Find(string written)
    {
        var found = Matching(written);
        if (found.TrueForAll(each => each == found[0] || IsOverload(each, found[0])))
            return found;
        throw new BadInputException($"{written} could be any of {Words.List(found.Select(UniqueName).Distinct())}");
    }

    /// <summary>All that a name could mean.</summary>
    public List<Definition> Matching(string written)
    {
        var (file, name) = SymbolPath.SplitFile(written);
        var candidates = _byLastPart[LastPartOf(name)].Where(each => file is null || IsIn(each, file)).ToList();
        var found = candidates.FindAll(each => each.Name == name);
        if (found.Count == 0)
            found = EndingIn(name, candidates);
        // A function that every caller has inlined gives way to one that can be reached.
        if (found.Exists(each => each.Addresses.Count > 0))
            found.RemoveAll(each =>
                each.Addresses.Count == 0
                && !found.Exists(other => other.Addresses.Count > 0 && IsOverload(each, other))
            );
        return found;
    }

    /// <summary>The shortest way to write it that means nothing else.</summary>
    public string UniqueName(Definition definition)
    {
        var namesakes = _byLastPart[LastPartOf(definition.Name)].Where(other => other.Name == definition.Name);
        var isAlone = namesakes.All(other => other == definition || IsOverload(other, definition));
        return isAlone ? definition.Name : $"{FileOf(definition)}:{definition.Name}";
    }

    public SourceLine SourceOf(Entry entry) => _files.Of(entry);

    /// <summary>Null if a method has no code of its own in the app.</summary>
    public Definition? DefinitionOf(Entry method) =>
        _byLastPart[LastPartOf(method.Name ?? "")]
            .FirstOrDefault(each =>
                each.Entry.Declaration.Offset == method.Offset
                || (method.LinkageName is { } symbol && each.Entry.Declaration.LinkageName == symbol)
            );

    /// <summary>The entry that has a function's types: its own, or else that of a caller. Null if none has.</summary>
    public Entry? Typed(Definition function) =>
        function.Entry.Unit.HasTypes ? function.Entry : Declared(function.Symbol)?.Entry;

    /// <summary>A symbol as the sources that use it declare it; null if none with types does.</summary>
    public Missing? Declared(string symbol)
    {
        lock (_gate)
        {
            var found = _declared.GetOrAdd(symbol, _ => Declarations.Find(_dwarf, [symbol])[0]);
            return found.Entry is null ? null : found;
        }
    }

    /// <summary>What the firmware only declares and LvvSim supplies, such as Wire, Serial or a fake in C. Null if it is none.</summary>
    public Definition? Supplied(string name)
    {
        var address = _linked.GetValueOrDefault(name);
        if (address == 0 || Declared(name)?.Entry is not { } entry)
            return null;
        return new(name, entry, owner: null) { Addresses = { address } };
    }

    /// <summary>True for the address in the file of something that never changes.</summary>
    public bool IsConstant(ulong address) => address - _constants.Start < _constants.Size;

    /// <summary>False if a function does not begin with spare bytes. The app judges those of other sections itself.</summary>
    public bool MayHaveRoom(ulong address)
    {
        if (address - _code.Start >= (ulong)_code.Bytes.Length)
            return true;
        var code = _code.Bytes.AsSpan((int)(address - _code.Start));
        // The mark for indirect calls comes first.
        if (code is [0xf3, 0x0f, 0x1e, 0xfa or 0xfb, .. var rest])
            code = rest;
        return code is [0x90, 0x90, 0x90, 0x90, 0x90, ..] or [0x0f, 0x1f, 0x44, 0x00, ..];
    }

    public Entry? EntryAt(int offset) => _dwarf.EntryAt(offset);

    private static bool EndsIn(string whole, string end) =>
        whole == end || whole.EndsWith("::" + end, StringComparison.Ordinal);

    private static string LastPartOf(string name)
    {
        var plain = WithoutArguments(name);
        return plain[(plain.LastIndexOf(':') + 1)..];
    }

    /// <summary>Without those of templates.</summary>
    private static string WithoutArguments(string name)
    {
        if (!name.Contains('<', StringComparison.Ordinal))
            return name;
        var (plain, depth) = (new List<char>(), 0);
        foreach (var letter in name)
        {
            depth += letter == '<' ? 1 : 0;
            if (depth == 0)
                plain.Add(letter);
            depth -= letter == '>' && depth > 0 ? 1 : 0;
        }

        return new([.. plain]);
    }

    private static bool IsPathOf(string? path, string file) =>
        path == file || path?.EndsWith("/" + file, StringComparison.Ordinal) == true;

    /// <summary>The layers gain names with each release, and those must not come between a test and its firmware's.</summary>
    private List<Definition> EndingIn(string name, List<Definition> candidates)
    {
        var found = candidates.FindAll(each => EndsIn(each.Name, name) || EndsIn(WithoutArguments(each.Name), name));
        var own = found.FindAll(each => !OwnFiles.AreOfSdk(SourceOf(each.Entry).File));
        var isFakedVariable = own.Count < found.Count && Supplied(name) is { IsFunction: false };
        return own.Count > 0 || isFakedVariable ? own : found;
    }

    private bool IsOverload(Definition one, Definition other)
    {
        var areNamesakes = one.IsFunction && other.IsFunction && one.Name == other.Name;
        return areNamesakes
            && ((one.IsExternal && other.IsExternal) || SourceOf(one.Entry).File == SourceOf(other.Entry).File);
    }

    private bool IsIn(Definition definition, string file) =>
        IsPathOf(SourceOf(definition.Entry).File, file) || IsPathOf(definition.Entry.Unit.Root?.Name, file);

    /// <summary>Its file, with as many folders as tell it from its namesakes. Each source has its own static variables.</summary>
    private string FileOf(Definition definition)
    {
        var path = definition.IsFunction ? SourceOf(definition.Entry).File : definition.Entry.Unit.Root?.Name ?? "";
        var parts = path.Split('/');
        var others = _byLastPart[LastPartOf(definition.Name)]
            .Where(other => other.Name == definition.Name && other != definition && !IsOverload(other, definition));
        var endings = Enumerable.Range(1, parts.Length).Select(count => string.Join('/', parts[^count..]));
        return endings.FirstOrDefault(ending => !others.Any(other => IsIn(other, ending))) ?? parts[^1];
    }

    /// <summary>A record that one source only declares may be described by another.</summary>
    private Entry Complete(Entry record)
    {
        if (!record.Has(AttributeName.Declaration) || record.Name is not { } name)
            return record;
        var described = _records.Value[name].DistinctBy(each => each.Size).ToList();
        return described is [var only] ? only : record;
    }

    private ILookup<string, Entry> ReadRecords()
    {
        lock (_gate)
        {
            return _dwarf
                .AppUnits.SelectMany(unit => unit.Find([Tag.Structure, Tag.Class, Tag.Union], [AttributeName.ByteSize]))
                .DistinctBy(record => (record.Declaration.Name, record.Size))
                .ToLookup(record => record.Declaration.Name ?? "");
        }
    }
}
