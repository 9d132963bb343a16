using System.Globalization;
using System.Text;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>The parts of a device's question, answer or record: each a size of four bytes, and that many. lvs_buffer.c has the same.</summary>
internal static class DeviceFields
{
    public static List<byte[]> Split(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> fields = [];
        while (!bytes.IsEmpty)
        {
            var size = bytes.Length < sizeof(int) ? -1 : BitConverter.ToInt32(bytes);
            if (size < 0 || size > bytes.Length - sizeof(int))
                throw new LvvSimException("the app's record of a device is damaged");
            fields.Add(bytes.Slice(sizeof(int), size).ToArray());
            bytes = bytes[(sizeof(int) + size)..];
        }

        return fields;
    }

    public static byte[] Join(IEnumerable<byte[]> fields)
    {
        using var joined = new MemoryStream();
        foreach (var field in fields)
        {
            joined.Write(BitConverter.GetBytes(field.Length));
            joined.Write(field);
        }

        return joined.ToArray();
    }

    public static byte[] Of(long number) => Encoding.ASCII.GetBytes(number.ToString(CultureInfo.InvariantCulture));

    public static int Number(byte[] field) => int.Parse(field, CultureInfo.InvariantCulture);

    public static string Text(byte[] field) => Encoding.UTF8.GetString(field);

    /// <summary>A field of a reply that holds bytes.</summary>
    public static byte[] Bytes(this JsonElement reply, string key) => Convert.FromHexString(reply.String(key) ?? "");
}

/// <summary>The field `data` of a request, of which a device takes more than the agent's limit.</summary>
internal sealed record HexBytes(byte[] Bytes)
{
    /// <summary>Adds it to the line of the other fields, in one allocation, since it may have megabytes.</summary>
    public byte[] AddTo(ReadOnlySpan<byte> line)
    {
        var key = ",\"data\":\""u8;
        var end = "\"}\n"u8;
        var others = line[..line.LastIndexOf((byte)'}')];
        var whole = GC.AllocateUninitializedArray<byte>(others.Length + key.Length + (2 * Bytes.Length) + end.Length);
        others.CopyTo(whole);
        key.CopyTo(whole.AsSpan(others.Length));
        Convert.TryToHexStringLower(Bytes, whole.AsSpan(others.Length + key.Length), out _);
        end.CopyTo(whole.AsSpan(whole.Length - end.Length));
        return whole;
    }
}
