using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Targets;

internal enum DeviceKind
{
    Pin,
    Serial,
    I2c,
    Spi,
    Socket,
    Volume,
    Wifi,
    Http,
    Mqtt,
}

/// <summary>One device of the world. As a text it is "pin:4", "serial:/dev/ttyS1", "i2c:0x34", "socket:host:80" or "mqtt".</summary>
/// <param name="Name">As lvs_devices.h has it: a number in decimal, a path, "host:port", or empty.</param>
[JsonConverter(typeof(Converter))]
internal sealed record DeviceId(DeviceKind Kind, string Name = "") : IJsonWritable
{
    public const int MaxPin = 1023;
    public const int MaxAddress = 0x3FF;
    private const int MaxName = 255;

    public static DeviceId Wifi { get; } = new(DeviceKind.Wifi);

    public static DeviceId Http { get; } = new(DeviceKind.Http);

    public static DeviceId Mqtt { get; } = new(DeviceKind.Mqtt);

    /// <summary>Also the call of Python that reaches it.</summary>
    public string KindName => NameOf(Kind);

    /// <summary>Null if its name is none.</summary>
    public int? Number =>
        int.TryParse(Name, NumberStyles.None, CultureInfo.InvariantCulture, out var whole) ? whole : null;

    /// <summary>Of a socket.</summary>
    public (string Host, int Port) Peer =>
        (Name[..Name.LastIndexOf(':')], int.Parse(Name[(Name.LastIndexOf(':') + 1)..], CultureInfo.InvariantCulture));

    public static DeviceId Pin(int number) => Numbered(DeviceKind.Pin, number);

    public static DeviceId I2c(int address) => Numbered(DeviceKind.I2c, address);

    public static DeviceId Numbered(DeviceKind kind, int number) =>
        Named(kind, number.ToString(CultureInfo.InvariantCulture));

    /// <summary>Throws a <see cref="BadInputException"/> if no device of the kind can have the name.</summary>
    public static DeviceId Named(DeviceKind kind, string name)
    {
        var isHex = name.StartsWith("0x", StringComparison.OrdinalIgnoreCase) && kind != DeviceKind.Socket;
        if (isHex && int.TryParse(name[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var hex))
            name = hex.ToString(CultureInfo.InvariantCulture);
        var device = new DeviceId(kind, kind == DeviceKind.Socket ? name.ToLowerInvariant() : name);
        if (device.Wanted() is { } wanted)
            throw new BadInputException($"{device.KindName} takes {wanted}, not {Words.Quote(name)}");
        return device.Number is { } number ? new(kind, number.ToString(CultureInfo.InvariantCulture)) : device;
    }

    public static DeviceId Parse(string text)
    {
        var parts = text.Split(':', 2);
        if (KindNamed(parts[0]) is { } kind)
            return Named(kind, parts.ElementAtOrDefault(1) ?? "");
        throw new BadInputException(
            $"{Words.Quote(text)} is no device; write one as \"serial:1\", \"i2c:0x34\", \"spi:5\" or \"socket:host:80\""
        );
    }

    public static DeviceKind? KindNamed(string name) =>
        Enum.GetValues<DeviceKind>().Cast<DeviceKind?>().FirstOrDefault(kind => NameOf(kind!.Value) == name);

    /// <summary>Throws a <see cref="BadInputException"/> unless it is of one of these kinds.</summary>
    public void RequireKind(string verb, params DeviceKind[] kinds)
    {
        if (!kinds.Contains(Kind))
            throw new BadInputException($"cannot {verb} {this}; that takes one of {Words.List(kinds.Select(NameOf))}");
    }

    public override string ToString() =>
        this switch
        {
            { Name: "" } => KindName,
            { Kind: DeviceKind.I2c, Number: { } address } => $"{KindName}:0x{address:X2}",
            _ => $"{KindName}:{Name}",
        };

    public void WriteTo(Utf8JsonWriter writer) => writer.WriteStringValue(ToString());

    private static string NameOf(DeviceKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>What its name should be; null if it is that.</summary>
    private string? Wanted()
    {
        var isPlain = Name.Length <= MaxName && !Name.Any(char.IsControl);
        var isPath = isPlain && Name.StartsWith('/');
        var hasPort = ushort.TryParse(Name.Split(':')[^1], NumberStyles.None, null, out var port) && port > 0;
        return Kind switch
        {
            DeviceKind.Pin => Number <= MaxPin ? null : $"a number from 0 to {MaxPin}",
            DeviceKind.I2c => Number <= MaxAddress ? null : $"an address from 0 to 0x{MaxAddress:X}",
            DeviceKind.Serial or DeviceKind.Spi => Number <= MaxPin || isPath ? null : "a number, or a path in /dev",
            DeviceKind.Socket => isPlain && hasPort && Name.LastIndexOf(':') > 0
                ? null
                : "a host, and a port from 1 to 65535",
            DeviceKind.Volume => isPath ? null : "the path at which it is mounted, such as \"/sdcard\"",
            _ => Name == "" ? null : "no name",
        };
    }

    internal sealed class Converter : JsonConverter<DeviceId>
    {
        public override DeviceId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String
                ? Parse(reader.GetString()!)
                : throw Json.Wrong("device", "a text such as \"serial:1\"", JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, DeviceId value, JsonSerializerOptions options) =>
            value.WriteTo(writer);
    }
}
