using System.Text;
using System.Text.Json;
using LvvSim.Running;
using LvvSim.Running.Review;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

/// <summary>Tests with what they need, as one JSON file. Its paths are relative to the tests, flows and references folders.</summary>
internal static class Bundle
{
    private const int Version = 1;

    public static Reply Export(Site site, List<string> tests, string? suite)
    {
        var options = site.Options;
        var helpers = tests
            .Select(test => Path.GetDirectoryName(Path.GetFullPath(test))!)
            .Distinct()
            .SelectMany(folder => Directory.GetFiles(folder, "*.py"))
            .Select(Words.ShortPath)
            .Except(new ProjectFiles(options, flows: false).List())
            .Where(file => Sandbox.Contains(TestFolder(options), file))
            .ToList();
        var flows = new ProjectFiles(options, flows: true).List();
        return new(
            new JsonFields
            {
                { "version", Version },
                { "suite", suite },
                { "tests", Pack(tests, TestFolder(options)) },
                { "helpers", Pack(helpers, TestFolder(options)) },
                { "flows", Pack(flows, options.Project.FlowFolder) },
                {
                    "references",
                    Pack(ReferencesOf(options, [.. tests, .. helpers, .. flows]), options.Settings.RefImages)
                },
            },
            FileName: "lvvsim-export.json"
        );

        List<JsonFields> Pack(IEnumerable<string> files, string folder) =>
            [
                .. files.Select(file => new JsonFields
                {
                    {
                        "path",
                        Sandbox.Contains(folder, options.Confine(file))
                            ? Path.GetRelativePath(folder, file).Replace('\\', '/')
                            : Path.GetFileName(file)
                    },
                    { "base64", Convert.ToBase64String(File.ReadAllBytes(file)) },
                }),
            ];
    }

    /// <summary>The references, of every profile, whose names stand in the code as strings.</summary>
    public static List<string> ReferencesOf(ServerOptions options, List<string> sources)
    {
        var (folder, code) = (
            options.Settings.RefImages,
            string.Concat(sources.Select(TextFile.Read)).Replace('\'', '"')
        );
        return !Directory.Exists(folder)
            ? []
            :
            [
                .. Directory
                    .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
                    .Order(StringComparer.Ordinal)
                    .Where(file => Path.GetExtension(file) is ".png" or ".json" && Sandbox.Contains(folder, file))
                    .Where(file =>
                        ((string[])[Path.GetFileName(file), Path.GetFileNameWithoutExtension(file)]).Any(name =>
                            code.Contains($"\"{name}\"", StringComparison.Ordinal)
                            || code.Contains($"/{name}\"", StringComparison.Ordinal)
                        )
                    ),
            ];
    }

    public static JsonFields Import(Site site, JsonElement bundle)
    {
        var options = site.Options;
        if (bundle.Int("version") != Version)
            throw new ArgumentException(
                $"the export has version {bundle.Int("version")}, and this LvvSim reads {Version}"
            );
        var (tests, flows) = (
            Unpack("tests", TestFolder(options), ".py"),
            Unpack("flows", options.Project.FlowFolder, ".py")
        );
        var references = Unpack("references", options.Settings.RefImages, ".png", ".json");
        List<(string Path, byte[] Bytes)> all =
        [
            .. tests,
            .. Unpack("helpers", TestFolder(options), ".py"),
            .. flows,
            .. references,
        ];

        // All is checked before anything is written.
        if (
            all.Where(file =>
                    Path.Exists(file.Path) && !File.ReadAllBytes(file.Path).AsSpan().SequenceEqual(file.Bytes)
                )
                .Select(file => Words.ShortPath(file.Path))
                .ToList() is
            { Count: > 0 } clashes
        )
        {
            throw new ConflictException(
                $"nothing was imported, because these exist with other contents: {Words.List(clashes)}"
            );
        }

        foreach (var (path, bytes) in all)
            AtomicFile.Write(path, bytes);
        var project = options.Project;
        if (bundle.String("suite") is { } name && project.Suites.All(suite => suite.Name != name))
        {
            (
                project with
                {
                    Suites =
                    [
                        .. project.Suites,
                        new(
                            ProjectRoutes.NewId(),
                            name,
                            tests.ConvertAll(test => new ProjectFiles(options, false).InProject(test.Path))
                        ),
                    ],
                }
            ).Save();
        }

        return new()
        {
            { "success", true },
            { "importedTests", tests.Count },
            { "importedFlows", flows.Count },
            { "importedReferences", references.Count },
        };

        List<(string Path, byte[] Bytes)> Unpack(string key, string folder, params string[] extensions) =>
            bundle
                .Items(key)
                .ConvertAll(file =>
                {
                    var (path, text) = (
                        Path.GetFullPath(file.RequiredString("path"), Path.GetFullPath(folder)),
                        file.RequiredString("base64")
                    );
                    if (
                        !Sandbox.Contains(folder, path)
                        || !extensions.Contains(Path.GetExtension(path).ToLowerInvariant())
                    )
                        throw new HttpError(403, $"{file.String("path")} does not belong among the {key}");
                    return (
                        path,
                        System.Buffers.Text.Base64.IsValid(Encoding.UTF8.GetBytes(text))
                            ? Convert.FromBase64String(text)
                            : throw new ArgumentException($"{file.String("path")} is not in base64")
                    );
                });
    }

    private static string TestFolder(ServerOptions options) =>
        options.Settings.TestPaths.FirstOrDefault(path => !File.Exists(path)) ?? ".";
}
