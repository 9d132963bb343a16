using LvvSim.Support;

namespace LvvSim.Configuration;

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

    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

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
            json.CheckVersion(Version, optional: true);
            // An unknown key would be lost at the next save.
            var stored = TypedJson.Read(json, ProjectJson.Instance.StoredProject, UnknownFields.Refuse);
            return new()
            {
                Folder = folder,
                Variables = stored.Variables ?? new Dictionary<string, string>(),
                Suites =
                [
                    .. (stored.Suites ?? []).Select(suite => new Suite(
                        suite.Id ?? suite.Name,
                        suite.Name,
                        suite.Files ?? []
                    )),
                ],
                Schedules =
                [
                    .. (stored.Schedules ?? []).Select(item => new Schedule(
                        item.Id ?? item.Name,
                        item.Name,
                        item.Cron,
                        item.Suite,
                        item.Target,
                        item.Enabled
                    )),
                ],
                Waivers = stored.Waive ?? [],
            };
        }
        catch (ArgumentException error) when (ErrorKinds.IsMistake(error))
        {
            throw new SetupException($"{Words.ShortPath(path)}: {error.Message}", error);
        }
    }

    /// <summary>The files of a suite, by its name or id.</summary>
    public List<string> FilesOf(string suite)
    {
        var found = Suites.FirstOrDefault(known => known.Name == suite || known.Id == suite)
            ?? throw new SetupException(
                $"there is no suite {Words.Quote(suite)}; {FileName} has {Words.List(Suites.Select(known => known.Name))}"
            );
        return found.Files.Count > 0
            ? [.. found.Files.Select(file => Words.ShortPath(Path.Combine(Folder, file)))]
            : throw new SetupException($"the suite {Words.Quote(suite)} has no tests");
    }

    public void Save()
    {
        var stored = new StoredProject(
            Version,
            Variables,
            [.. Suites.Select(suite => new StoredSuite(suite.Name, suite.Id, suite.Files))],
            [
                .. Schedules.Select(item => new StoredSchedule(
                    item.Name,
                    item.Cron,
                    item.Id,
                    item.Suite,
                    item.Target,
                    item.Enabled
                )),
            ],
            Waivers
        );
        TypedJson.Save(Path.Combine(Folder, FileName), stored, ProjectJson.Instance.StoredProject);
    }
}
