using System.Text.Json;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

/// <summary>A firmware's NVS and files in a folder of the computer: storage.json, root/ for "/" and project/ for the project.</summary>
internal static class StorageFolder
{
    private const int Version = 1;
    private const int MaxFiles = 10_000;
    private const string Index = "storage.json";
    private const string Root = "root";
    private const string Project = "project";

    /// <summary>Replaces the folder whole or not at all.</summary>
    public static void Save(IDevices devices, string path)
    {
        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        RequireReplaceable(folder);
        var (fresh, old) = ($"{folder}.{Path.GetRandomFileName()}.tmp", $"{folder}.{Path.GetRandomFileName()}.old");
        try
        {
            var index = new JsonFields { { "version", Version }, { "nvs", devices.Stored().Select(Describe) } };
            AtomicFile.WriteText(Path.Combine(fresh, Index), Json.Text(index, indented: true) + "\n");
            foreach (var file in devices.WrittenFiles())
                AtomicFile.Write(PlaceOf(file, fresh), devices.ReadFile(file));
            if (Directory.Exists(folder))
                Directory.Move(folder, old);
            Directory.Move(fresh, folder);
            if (Directory.Exists(old))
                Directory.Delete(old, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CannotWriteException($"cannot write {path}: {error.Message}", error);
        }
        finally
        {
            if (Directory.Exists(fresh))
                Directory.Delete(fresh, recursive: true);
        }
    }

    /// <summary>Nothing is written unless all of it can be read.</summary>
    public static void Load(IDevices devices, string folder)
    {
        var index = Path.Combine(folder, Index);
        if (!File.Exists(index))
            throw new BadInputException($"{Words.ShortPath(folder)} has no {Index}, so save_storage has not made it");
        var values = ReadIndex(index);
        var files = FilesIn(Path.Combine(folder, Root), "/")
            .Concat(FilesIn(Path.Combine(folder, Project), ""))
            .ToList();
        foreach (var (key, value) in values)
            devices.Store(key, value);
        foreach (var (path, data) in files)
            devices.WriteFile(path, data.Bytes);
    }

    private static List<(StoredKey Key, StoredValue? Value)> ReadIndex(string path)
    {
        try
        {
            var json = TextFile.ReadJson(path);
            json.CheckVersion(Version);
            return json.Items("nvs").ConvertAll(ReadEntry);
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{Words.ShortPath(path)}: {error.Message}", error);
        }
    }

    private static void RequireReplaceable(string folder)
    {
        var names = Directory.Exists(folder)
            ? Directory.GetFileSystemEntries(folder).Select(Path.GetFileName).ToList()
            : [];
        var isOurs = names.Count == 0 || (names.Contains(Index) && !names.Except([Index, Root, Project]).Any());
        if (File.Exists(folder) || !isOurs)
            throw new BadInputException(
                $"{Words.ShortPath(folder)} holds something else than a saved storage; give another folder"
            );
    }

    private static string PlaceOf(string file, string folder)
    {
        var top = Path.Combine(folder, file.StartsWith('/') ? Root : Project);
        var place = Path.GetFullPath(Path.Combine(top, file.TrimStart('/')));
        return place.StartsWith(top + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            ? place
            : throw new LvvSimException($"the firmware's file {Words.Quote(file)} has a name that no folder can hold");
    }

    private static JsonFields Describe((StoredKey Key, StoredValue Value) entry)
    {
        var (key, value) = entry;
        var fields = new JsonFields { { "partition", key.Partition }, { "namespace", key.Namespace } };
        if (key.Key == "")
            return fields;
        // A text that is no UTF-8 is kept byte for byte.
        var isOddText = value.Type == StoredType.Str && !System.Text.Unicode.Utf8.IsValid(value.Bytes);
        var shown = isOddText ? Payload.Of(value.Bytes[..^1]) : value.ToTest();
        return fields
            .With("key", key.Key)
            .With("type", value.IsLoose ? null : Words.Of(value.Type))
            .With("value", shown);
    }

    private static (StoredKey Key, StoredValue? Value) ReadEntry(JsonElement entry)
    {
        var partition = entry.String("partition") ?? StoredKey.UsualPartition;
        var key = new StoredKey(partition, entry.RequiredString("namespace"), entry.String("key") ?? "");
        (key.Key == "" ? key with { Key = "any" } : key).Checked();
        if (key.Key == "")
            return entry.Field("value") is null
                ? (key, null)
                : throw Json.Missing($"the key of a value in {key.Namespace}");
        var type = entry.String("type") is { } name ? TypeNamed(name) : (StoredType?)null;
        return (key, StoredValue.Of(entry.Field("value") ?? throw Json.Missing($"the value of {key.Key}"), type));
    }

    private static StoredType TypeNamed(string name)
    {
        var words = Enum.GetValues<StoredType>().ToDictionary(type => Words.Of(type), StringComparer.OrdinalIgnoreCase);
        return words.TryGetValue(name, out var known)
            ? known
            : throw new BadInputException($"{Words.Quote(name)} is no type; they are {Words.List(words.Keys)}");
    }

    /// <summary>Links are not followed, since they may lead anywhere.</summary>
    private static List<(string Path, Payload Data)> FilesIn(string folder, string prefix)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        var top = new DirectoryInfo(folder);
        var files = top is { Exists: true, LinkTarget: null }
            ? top.EnumerateFiles("*", options).Take(MaxFiles + 1).ToList()
            : [];
        if (files.Count > MaxFiles || files.Sum(file => file.Length) > 4L * Payload.MaxSize)
            throw new BadInputException(
                $"{Words.ShortPath(folder)} may hold {MaxFiles} files and {4 * Payload.MaxSize >> 20} MB"
            );
        return
        [
            .. files
                .Select(file => file.FullName)
                .Order(StringComparer.Ordinal)
                .Select(file =>
                    (
                        prefix + Path.GetRelativePath(folder, file).Replace('\\', '/'),
                        Payload.Of(File.ReadAllBytes(file))
                    )
                ),
        ];
    }
}
