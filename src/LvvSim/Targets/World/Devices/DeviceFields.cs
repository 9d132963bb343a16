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

/// <summary>Bytes in a request, of which a device takes more than the agent's limit.</summary>
internal sealed record HexBytes(byte[] Bytes) : IJsonWritable
{
    public void WriteTo(Utf8JsonWriter writer)
    {
        var quoted = new byte[(2 * Bytes.Length) + 2];
        quoted[0] = quoted[^1] = (byte)'"';
        Convert.TryToHexStringLower(Bytes, quoted.AsSpan(1), out _);
        writer.WriteRawValue(quoted, skipInputValidation: true);
    }
}
