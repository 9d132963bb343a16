using System.Runtime.InteropServices;

namespace LvvSim.Fakes;

/// <summary>lvs_datum.c has the same.</summary>
internal enum LinkKind
{
    ToPlace,

    /// <summary>To a copy of the inner value on the app's heap, which is never freed.</summary>
    ToCopy,

    /// <summary>To the text of a string object, which owns it.</summary>
    StdString,
    ArduinoString,
}

/// <summary>A pointer within a datum, which the app fills in.</summary>
internal sealed record Link(LinkKind Kind, int At, Datum Inner)
{
    /// <summary>Where one of the kind <see cref="LinkKind.ToPlace"/> leads.</summary>
    public Place? Place { get; private init; }

    public static Link To(Place place) => new(LinkKind.ToPlace, 0, Datum.Of(place.ToBytes())) { Place = place };
}

/// <summary>A value for the app: its bytes, which of their bits are given, and the pointers among them.</summary>
internal sealed class Datum(int size)
{
    public byte[] Bytes { get; } = new byte[size];

    public byte[] Mask { get; } = new byte[size];

    public List<Link> Links { get; } = [];

    public static Datum Of(ReadOnlySpan<byte> bytes)
    {
        var datum = new Datum(bytes.Length);
        datum.Put(0, bytes);
        return datum;
    }

    public void Put(int at, ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Bytes.AsSpan(at));
        Mask.AsSpan(at, bytes.Length).Fill(byte.MaxValue);
    }

    public void Put(int at, Link link, int pointerSize)
    {
        Put(at, new byte[pointerSize]);
        Links.Add(link with { At = at });
    }

    public void Put(int at, Datum part)
    {
        Put(at, part.Bytes);
        Links.AddRange(part.Links.Select(link => link with { At = at + link.At }));
    }

    public void PutBit(int place, bool isSet)
    {
        var (at, bit) = (place / 8, 1 << place % 8);
        Bytes[at] = (byte)(isSet ? Bytes[at] | bit : Bytes[at] & ~bit);
        Mask[at] |= (byte)bit;
    }

    public Datum Slice(int start, int length)
    {
        var part = Of(Bytes.AsSpan(start, length));
        Mask.AsSpan(start, length).CopyTo(part.Mask);
        var inside = Links.Where(link => link.At >= start && link.At < start + length);
        part.Links.AddRange(inside.Select(link => link with { At = link.At - start }));
        return part;
    }

    public byte[] LinksAsBytes()
    {
        var all = new List<byte>();
        foreach (var link in Links)
        {
            var inner = link.Inner.LinksAsBytes();
            all.AddRange(MemoryMarshal.AsBytes<int>([(int)link.Kind, link.At, link.Inner.Bytes.Length, inner.Length]));
            all.AddRange(link.Inner.Bytes);
            all.AddRange(inner);
        }

        return [.. all];
    }
}
