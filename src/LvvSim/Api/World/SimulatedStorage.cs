using System.Globalization;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim;

/// <summary>One of the firmware's files.</summary>
public sealed class SimulatedFile
{
    private readonly Driver _driver;
    private readonly string _path;

    internal SimulatedFile(Driver driver, string path) => (_driver, _path) = (driver, path);

    /// <summary>Replaces it, or makes it with the folders above it.</summary>
    public Task WriteAsync(byte[] data) => _driver.Do(() => new WriteFile(_path, Payload.Of([.. data])));

    /// <summary>The same with a text, as UTF-8.</summary>
    public Task WriteAsync(string text) => _driver.Do(() => new WriteFile(_path, Payload.Of(text)));

    /// <summary>Its content. The test fails if there is no such file.</summary>
    public Task<byte[]> ReadAsync() => _driver.Ask(new ReadFile(_path), payload => payload.Bytes);

    /// <summary>The same as a text.</summary>
    public Task<string> ReadTextAsync() => _driver.Ask(new ReadFile(_path), payload => payload.Text);

    /// <summary>Whether there is such a file.</summary>
    public Task<bool> ExistsAsync() => _driver.Ask(new FileExists(_path));

    /// <summary>Removes it.</summary>
    public Task RemoveAsync() => _driver.Do(new RemoveFile(_path));
}

/// <summary>A card, or a partition of the flash.</summary>
public sealed class SimulatedVolume
{
    private readonly Driver _driver;
    private readonly string _path;

    internal SimulatedVolume(Driver driver, string path) => (_driver, _path) = (driver, path);

    /// <summary>Takes it away, so that it cannot be mounted or used.</summary>
    public Task RemoveAsync() => _driver.Do(new InsertVolume(_path, Present: false));

    /// <summary>Puts it back, with its files.</summary>
    public Task InsertAsync() => _driver.Do(new InsertVolume(_path, Present: true));

    /// <summary>Leaves only so many bytes free.</summary>
    public Task FillAsync(int free = 0) => _driver.Do(() => new FillVolume(_path, free));
}

/// <summary>A namespace of NVS or Preferences.</summary>
public sealed class SimulatedNvs
{
    private readonly Driver _driver;
    private readonly string _name;
    private readonly string _partition;

    internal SimulatedNvs(Driver driver, string name, string partition) =>
        (_driver, _name, _partition) = (driver, name, partition);

    /// <summary>Takes a number, a boolean, a string or an array of bytes, as that type. Null erases it.</summary>
    /// <remarks>An int takes the type by which the firmware reads it.</remarks>
    public Task SetAsync(string key, object? value) =>
        _driver.Do(() =>
        {
            var plain = value is byte[] bytes ? Payload.Of([.. bytes]) : (object)Values.ForFake(value);
            return new WriteNvs(
                _name,
                key,
                value is null ? null : Json.Element(plain),
                TypeOf(value?.GetType()),
                _partition
            );
        });

    /// <summary>Reads it as a number, a boolean, a string or an array of bytes. The test fails if there is none.</summary>
    public Task<T> GetAsync<T>(string key)
    {
        var fraction = TypeOf(typeof(T)) is var type and (StoredType.F32 or StoredType.F64) ? type : null;
        return _driver.Ask(new ReadNvs(_name, key, fraction, _partition), value => value switch
            {
                null => throw new UiAssertionException($"NVS has no {Words.Quote(key)} in {_name}", ErrorKind.NotFound),
                Payload blob => (T)Convert.ChangeType(blob.Bytes, typeof(T), CultureInfo.InvariantCulture),
                _ => (T)Convert.ChangeType(value, typeof(T), CultureInfo.InvariantCulture),
            });
    }

    /// <summary>Whether it has such a key.</summary>
    public Task<bool> ContainsAsync(string key) =>
        _driver.Ask(new ReadNvs(_name, key, null, _partition), value => value is not null);

    private static StoredType? TypeOf(Type? type) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.Byte => StoredType.U8,
            TypeCode.SByte => StoredType.I8,
            TypeCode.UInt16 => StoredType.U16,
            TypeCode.Int16 => StoredType.I16,
            TypeCode.UInt32 => StoredType.U32,
            TypeCode.UInt64 => StoredType.U64,
            TypeCode.Int64 => StoredType.I64,
            TypeCode.Single => StoredType.F32,
            TypeCode.Double => StoredType.F64,
            _ => null,
        };
}
