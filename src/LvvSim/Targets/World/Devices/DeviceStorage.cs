using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>The firmware's files and its NVS.</summary>
internal static class DeviceStorage
{
    private const int MaxPath = 1023;
    private const int FieldsOfEntry = 6;

    public static void WriteFile(this IDevices devices, string path, byte[] data) =>
        devices.Act(null, new("file_write", Naming(path).With("data", new HexBytes(data))));

    public static void RemoveFile(this IDevices devices, string path) =>
        devices.Act(null, new("file_remove", Naming(path)));

    /// <summary>Null if there is none.</summary>
    public static byte[]? ReadFile(this IDevices devices, string path)
    {
        var reply = devices.Ask(null, "file_read", Naming(path));
        return reply.Int("exists") == 1 ? reply.Bytes("data") : null;
    }

    /// <summary>Those that a power cut would keep: absolute, or from the project's folder.</summary>
    public static List<string> WrittenFiles(this IDevices devices) =>
        devices
            .Ask(null, "file_list")
            .Strings("paths")
            .ConvertAll(hex => DeviceFields.Text(Convert.FromHexString(hex)));

    /// <param name="value">Null erases it.</param>
    public static void Store(this IDevices devices, StoredKey key, StoredValue? value)
    {
        var fields = key.Fields();
        if (value is not null)
            fields
                .With("type", (int)value.Type)
                .With("loose", value.IsLoose ? 1 : 0)
                .With("data", new HexBytes(value.Bytes));
        devices.Act(null, new("store_set", fields));
    }

    /// <summary>In the order in which they were written.</summary>
    public static List<(StoredKey Key, StoredValue Value)> Stored(this IDevices devices)
    {
        List<(StoredKey, StoredValue)> entries = [];
        foreach (var fields in DeviceFields.Split(devices.Ask(null, "store_list").Bytes("data")).Chunk(FieldsOfEntry))
        {
            var key = new StoredKey(
                DeviceFields.Text(fields[0]),
                DeviceFields.Text(fields[1]),
                DeviceFields.Text(fields[2])
            );
            entries.Add((key, new((StoredType)fields[3][0], fields[5], IsLoose: fields[4][0] != 0)));
        }

        return entries;
    }

    private static JsonFields Naming(string path) =>
        path.Length is > 0 and <= MaxPath && !path.Contains('\0')
            ? new() { { "path", path } }
            : throw new BadInputException(
                $"a file's path has from 1 to {MaxPath} characters, unlike {Words.Quote(path)}"
            );
}
