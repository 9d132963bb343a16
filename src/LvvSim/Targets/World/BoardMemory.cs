using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Targets;

/// <summary>The memory of a board whose agent is built with LVVSIM_MEMORY. It checks no address, but for null.</summary>
internal sealed class BoardMemory(AgentLink agent, SymbolIndex index) : IMemory
{
    private const int TextChunk = 32,
        ReadChunk = 1024,
        LongestText = 4096;

    public bool CanRead => true;

    public Regions Regions => default;

    public IReadOnlyList<ulong> StopFrames => [];

    private int PointerSize => agent.Symbols.PointerSize;

    public Reading Read(Place place, int size, bool isText = false)
    {
        var (unfollowed, address) = Find(place);
        if (unfollowed > 0)
            return new(unfollowed, 0, null);
        var bytes = new List<byte>();
        var (chunk, limit) = isText ? (TextChunk, Math.Min(size, LongestText)) : (ReadChunk, size);
        while (bytes.Count < limit)
        {
            var more = Exchange(address + (ulong)bytes.Count, Math.Min(chunk, limit - bytes.Count));
            if (isText && Array.IndexOf(more, (byte)0) is >= 0 and var end)
                return new(0, address, [.. bytes, .. more[..end]]);
            bytes.AddRange(more);
        }

        return new(0, address, isText ? null : [.. bytes]);
    }

    public void Write(Place place, Datum value)
    {
        var bytes = value.Bytes.ToArray();
        foreach (var link in value.Links)
        {
            var target = link.Place
                ?? throw new UnsupportedException("a test cannot give a board a text or an object to point at");
            BitConverter.GetBytes(Find(target).Address).AsSpan(0, PointerSize).CopyTo(bytes.AsSpan(link.At));
        }

        var address = Find(place).Address;
        var mask = value.Mask;
        // The firmware runs on meanwhile, so what lies between the given bytes is left alone.
        for (int start = 0, end; start < bytes.Length; start = Math.Max(end, start + 1))
        {
            var longest = (agent.MaxRequest - 128) / 2;
            end = start + mask.Skip(start).Take(longest).TakeWhile(bits => bits != 0).Count();
            if (end > start)
                WriteRun(address + (ulong)start, bytes[start..end], mask[start..end]);
        }
    }

    private void WriteRun(ulong address, byte[] bytes, byte[] mask)
    {
        var old = Array.TrueForAll(mask, bits => bits == byte.MaxValue) ? bytes : Exchange(address, bytes.Length);
        var merged = bytes.Select((given, at) => (byte)((old[at] & ~mask[at]) | (given & mask[at])));
        agent.Call("memory", new() { { "base", address }, { "bytes", Convert.ToHexStringLower([.. merged]) } });
    }

    private (int Unfollowed, ulong Address) Find(Place place)
    {
        var address = (ulong)place.Distances[0];
        // The program may lie elsewhere than its file says.
        if (place.Origin == Origin.Library)
            address += agent.Call("memory").Id("address") - index.Anchor;
        for (var hop = 1; hop < place.Distances.Count; hop++)
        {
            address = new ByteReader(Exchange(address, PointerSize)).Number(PointerSize);
            if (address == 0)
                return (place.Distances.Count - hop, 0);
            address += (ulong)place.Distances[hop];
        }

        return (0, address);
    }

    private byte[] Exchange(ulong address, int size) =>
        agent.Ask("memory", new() { { "base", address }, { "size", size } }, reply =>
        {
            byte[] bytes = [.. reply.Items("bytes").Select(item => item.GetByte())];
            return bytes.Length == size ? bytes : throw new FormatException($"it has {bytes.Length} of {size} bytes");
        });
}
