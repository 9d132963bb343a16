using System.ComponentModel;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

[Description("Writes one of the firmware's files, such as /spiffs/config.json.")]
internal sealed record WriteFile(string Path, Payload Data) : WorldCommand
{
    protected override void Change(IDevices devices) => devices.WriteFile(Path, Data.Bytes);

    public override PythonCall ToPython() => PythonCall.Ui.Call("file", Path).Call("write", Data);
}

[Description("Removes one of the firmware's files.")]
internal sealed record RemoveFile(string Path) : WorldCommand
{
    protected override void Change(IDevices devices) => devices.RemoveFile(Path);

    public override PythonCall ToPython() => PythonCall.Ui.Call("file", Path).Call("remove");
}

[Description("Reads one of the firmware's files.")]
internal sealed record ReadFile(string Path) : WorldQuery<Payload>
{
    protected override Payload Read(IDevices devices) =>
        devices.ReadFile(Path) is { } bytes
            ? Payload.FromApp(bytes)
            : throw new UiAssertionException(
                $"the firmware has no file {Path}\nwritten so far: {Words.List(devices.WrittenFiles(), 10)}",
                ErrorKind.NotFound
            );

    public override PythonCall ToPython() => PythonCall.Ui.Call("file", Path).Call("read");
}

internal sealed record FileExists(string Path) : WorldQuery<bool>
{
    protected override bool Read(IDevices devices) => devices.ReadFile(Path) is not null;

    public override PythonCall ToPython() => PythonCall.Ui.Call("file", Path).Call("exists");
}

[Description("Takes away the card or the partition that is mounted at a path, or puts it back.")]
internal sealed record InsertVolume(string Path, bool Present) : WorldCommand
{
    protected override void Change(IDevices devices) =>
        devices.Act(
            DeviceId.Named(DeviceKind.Volume, Path),
            new("volume_set", new() { { "present", Present ? 1 : 0 } }) { Lasts = true }
        );

    public override PythonCall ToPython() => PythonCall.Ui.Call("volume", Path).Call(Present ? "insert" : "remove");
}

[Description("Leaves only so many bytes free on the card or the partition that is mounted at a path.")]
internal sealed record FillVolume(string Path, int Free = 0) : WorldCommand
{
    public override void Validate()
    {
        if (Free < 0)
            throw new BadInputException($"free is a number of bytes from 0 up, not {Free}");
    }

    protected override void Change(IDevices devices) =>
        devices.Act(
            DeviceId.Named(DeviceKind.Volume, Path),
            new("volume_set", new() { { "free", Free } }) { Lasts = true }
        );

    public override PythonCall ToPython() => PythonCall.Ui.Call("volume", Path).Call("fill").Named("free", Free, 0);
}

[Description(
    "Sets a value in NVS or Preferences: a number, a text or {\"base64\": \"...\"}. Without one the key is erased."
)]
internal sealed record WriteNvs(
    string Namespace,
    string Key,
    JsonElement? Value = null,
    [property: Description("Without it, a whole number takes the type by which the firmware reads it")]
        StoredType? Type = null,
    string Partition = StoredKey.UsualPartition
) : WorldCommand
{
    public static PythonCall Space(string name, string partition) =>
        PythonCall.Ui.Call("nvs", name).Named("partition", partition, StoredKey.UsualPartition);

    private StoredKey Place => new StoredKey(Partition, Namespace, Key).Checked();

    private StoredValue? Stored => Value is { } given ? StoredValue.Of(given, Type) : null;

    public override void Validate() => _ = (Place, Stored);

    protected override void Change(IDevices devices) => devices.Store(Place, Stored);

    public override PythonCall ToPython()
    {
        object? value = Value is { ValueKind: JsonValueKind.Object } blob ? Payload.Read(blob) : Value;
        return Space(Namespace, Partition).Call("set", Key, value).Named("type", Type);
    }
}

[Description("Reads a value in NVS or Preferences. It is null if there is none.")]
internal sealed record ReadNvs(
    string Namespace,
    string Key,
    [property: Description("f32 or f64 reads a blob as a number")] StoredType? Type = null,
    string Partition = StoredKey.UsualPartition
) : WorldQuery<object?>
{
    protected override object? Read(IDevices devices)
    {
        var key = new StoredKey(Partition, Namespace, Key).Checked();
        return devices.Stored().Find(entry => entry.Key == key).Value?.ToTest(Type);
    }

    public override PythonCall ToPython() => WriteNvs.Space(Namespace, Partition).Call("get", Key).Named("type", Type);
}

[Description("Saves NVS and the files that have been written to a folder of this computer.")]
internal sealed record SaveStorage(string Path) : Command
{
    internal override bool IsReplayed => false;

    protected override void Perform(Session session) => StorageFolder.Save(session.Target.World.Get<IDevices>(), Path);

    public override PythonCall ToPython() => PythonCall.Ui.Call("save_storage", Path);
}

[Description("Writes the values and the files of a folder that save_storage has made.")]
internal sealed record LoadStorage(string Path) : WorldCommand
{
    protected override void Change(IDevices devices) => StorageFolder.Load(devices, Path);

    public override PythonCall ToPython() => PythonCall.Ui.Call("load_storage", Path);
}
