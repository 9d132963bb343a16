using System.Text.Json;
using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim.Running;

internal sealed record Suite(string Id, string Name, IReadOnlyList<string> Files);

/// <param name="Suite">The id of a suite; null for every test.</param>
/// <param name="Target">The id of a target; null for the server's first.</param>
internal sealed record Schedule(string Id, string Name, string Cron, string? Suite, string? Target, bool Enabled);

/// <summary>What the inspector edits about a project. It lives beside lvvsim.toml, and belongs in version control.</summary>
internal sealed record ProjectFile
{
    public const string FileName = "lvvsim.project.json";
    public const int Version = 1;

    public string Folder { get; init; } = Environment.CurrentDirectory;

    public string FlowFolder => Path.Combine(Folder, "flows");

    public IReadOnlyList<KeyValuePair<string, string>> Variables { get; init; } = [];

    public IReadOnlyList<Suite> Suites { get; init; } = [];

    public IReadOnlyList<Schedule> Schedules { get; init; } = [];

    public IReadOnlyList<string> Waivers { get; init; } = [];

    public static ProjectFile Of(ConfigFile config) =>
        Load(
            config.Path is null ? Environment.CurrentDirectory : Path.GetDirectoryName(Path.GetFullPath(config.Path))!
        );

    public static ProjectFile Load(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
            return new() { Folder = folder };
        var json = TextFile.ReadJson(path);
        try
        {
            if (json.ValueKind != JsonValueKind.Object)
                throw new ArgumentException("it must hold an object");
            json.CheckVersion(Version, optional: true);
            Only(json, "version", "variables", "suites", "schedules", "waive");
            return new()
            {
                Folder = folder,
                Variables = ReadVariables(json),
                Suites = json.Items("suites")
                    .ConvertAll(suite => new Suite(
                        Only(suite, "id", "name", "files").String("id") ?? suite.RequiredString("name"),
                        suite.RequiredString("name"),
                        suite.Strings("files")
                    )),
                Schedules = json.Items("schedules")
                    .ConvertAll(item => new Schedule(
                        Only(item, "id", "name", "cron", "suite", "target", "enabled").String("id")
                            ?? item.RequiredString("name"),
                        item.RequiredString("name"),
                        item.RequiredString("cron"),
                        item.String("suite"),
                        item.String("target"),
                        item.Bool("enabled") ?? true
                    )),
                Waivers = json.Strings("waive"),
            };
        }
        catch (ArgumentException error)
        {
            throw new SetupException($"{Words.ShortPath(path)}: {error.Message}", error);
        }
    }

    public static List<KeyValuePair<string, string>> ReadVariables(JsonElement holder) =>
        holder.Field("variables") switch
        {
            null => [],
            { ValueKind: JsonValueKind.Object } all =>
            [
                .. all.EnumerateObject()
                    .Select(field => KeyValuePair.Create(field.Name, all.RequiredString(field.Name))),
            ],
            _ => throw new ArgumentException("variables must be an object of names and strings"),
        };

    public JsonFields VariablesJson() =>
        [.. Variables.Select(variable => new KeyValuePair<string, object?>(variable.Key, variable.Value))];

    /// <summary>The files of a suite, by its name or id.</summary>
    public List<string> FilesOf(string suite) =>
        (
            Suites.FirstOrDefault(known => known.Name == suite || known.Id == suite)
            ?? throw new SetupException(
                $"there is no suite {Words.Quote(suite)}; {FileName} has {Words.List(Suites.Select(known => known.Name))}"
            )
        ).Files
            is { Count: > 0 } files
            ? [.. files.Select(file => Words.ShortPath(Path.Combine(Folder, file)))]
            : throw new SetupException($"the suite {Words.Quote(suite)} has no tests");

    public void Save() =>
        AtomicFile.WriteText(
            Path.Combine(Folder, FileName),
            Json.Text(
                new JsonFields
                {
                    { "version", Version },
                    { "variables", VariablesJson() },
                    {
                        "suites",
                        Suites.Select(suite => new JsonFields
                        {
                            { "id", suite.Id },
                            { "name", suite.Name },
                            { "files", suite.Files },
                        })
                    },
                    {
                        "schedules",
                        Schedules.Select(item => new JsonFields
                        {
                            { "id", item.Id },
                            { "name", item.Name },
                            { "cron", item.Cron },
                            { "suite", item.Suite },
                            { "target", item.Target },
                            { "enabled", item.Enabled },
                        })
                    },
                    { "waive", Waivers },
                },
                indented: true
            ) + "\n"
        );

    // An unknown key would be lost at the next save.
    private static JsonElement Only(JsonElement json, params string[] keys) =>
        json.ValueKind == JsonValueKind.Object
        && json.EnumerateObject().Select(field => field.Name).Except(keys).FirstOrDefault() is { } unknown
            ? throw new ArgumentException(
                $"unknown key {Words.Quote(unknown)}; the keys here are {string.Join(", ", keys)}"
            )
            : json;
}
