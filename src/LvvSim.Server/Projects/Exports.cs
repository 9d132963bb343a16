using System.Buffers.Text;
using LvvSim.Running.Review;
using LvvSim.Server.Http;
using LvvSim.Support;

namespace LvvSim.Server.Projects;

/// <summary>Tests with what they need, as one JSON file.</summary>
internal sealed record Export(
    int Version,
    IReadOnlyList<PackedFile> Tests,
    string? Suite = null,
    IReadOnlyList<PackedFile>? Helpers = null,
    IReadOnlyList<PackedFile>? Flows = null,
    IReadOnlyList<PackedFile>? References = null
);

/// <param name="Path">From the folder of the tests, the flows or the references.</param>
internal sealed record PackedFile(string Path, string Base64);

internal sealed record Imported(bool Success, int ImportedTests, int ImportedFlows, int ImportedReferences);

/// <summary>Moves tests from one project to another.</summary>
internal sealed class Exports(ServerOptions options, ProjectStore project, Baselines baselines)
{
    private const int Version = 1;

    private string TestFolder => options.Settings.TestPaths.FirstOrDefault(path => !File.Exists(path)) ?? ".";

    public Export Pack(List<string> tests, string? suite = null)
    {
        var helpers = tests
            .Select(test => Path.GetDirectoryName(Path.GetFullPath(test))!)
            .Distinct()
            .SelectMany(folder => Directory.GetFiles(folder, "*.py"))
            .Select(Words.ShortPath)
            .Except(project.Tests.List())
            .Where(file => Sandbox.Contains(TestFolder, file))
            .ToList();
        var flows = project.Flows.List();
        var references = baselines.NamedIn([.. tests, .. helpers, .. flows]);
        return new(
            Version,
            Read(tests, from: TestFolder),
            suite,
            Read(helpers, from: TestFolder),
            Read(flows, from: project.File.FlowFolder),
            Read(references, from: options.Settings.RefImages)
        );
    }

    /// <summary>All is checked before anything is written.</summary>
    public Imported Import(Export export)
    {
        if (export.Version != Version)
            throw new BadInputException($"the export has version {export.Version}, and this LvvSim reads {Version}");
        var tests = Unpack(export.Tests, "tests", TestFolder, ".py");
        var helpers = Unpack(export.Helpers, "helpers", TestFolder, ".py");
        var flows = Unpack(export.Flows, "flows", project.File.FlowFolder, ".py");
        var references = Unpack(export.References, "references", options.Settings.RefImages, ".png", ".json");
        List<Unpacked> all = [.. tests, .. helpers, .. flows, .. references];
        if (all.FindAll(file => file.Clashes) is { Count: > 0 } clashes)
        {
            var names = Words.List(clashes.Select(file => Words.ShortPath(file.Path)));
            throw new ConflictException($"nothing was imported, because these exist with other contents: {names}");
        }

        foreach (var file in all)
            AtomicFile.Write(file.Path, file.Bytes);
        var stored = project.File;
        if (export.Suite is { } name && stored.Suites.All(suite => suite.Name != name))
        {
            var files = tests.ConvertAll(test => project.Tests.InProject(test.Path));
            (stored with { Suites = [.. stored.Suites, new(ProjectStore.NewId(), name, files)] }).Save();
        }

        return new(true, tests.Count, flows.Count, references.Count);
    }

    private static List<Unpacked> Unpack(
        IReadOnlyList<PackedFile>? files,
        string kind,
        string folder,
        params string[] extensions
    )
    {
        return [.. (files ?? []).Select(UnpackOne)];

        Unpacked UnpackOne(PackedFile file)
        {
            if (file.Path.Contains('\0', StringComparison.Ordinal))
                throw new BadInputException("a file's path cannot hold a null character");
            var path = Path.GetFullPath(file.Path, Path.GetFullPath(folder));
            if (!Sandbox.Contains(folder, path) || !extensions.Contains(Path.GetExtension(path).ToLowerInvariant()))
                throw new HttpError(403, $"{file.Path} does not belong among the {kind}");
            if (!Base64.IsValid(file.Base64))
                throw new BadInputException($"{file.Path} is not in base64");
            return new(path, Convert.FromBase64String(file.Base64));
        }
    }

    private List<PackedFile> Read(List<string> files, string from) =>
        files.ConvertAll(file =>
        {
            var isInside = Sandbox.Contains(from, options.Confine(file));
            var path = isInside ? Path.GetRelativePath(from, file).Replace('\\', '/') : Path.GetFileName(file);
            return new PackedFile(path, Convert.ToBase64String(File.ReadAllBytes(file)));
        });

    private sealed record Unpacked(string Path, byte[] Bytes)
    {
        public bool Clashes => System.IO.Path.Exists(Path) && !File.ReadAllBytes(Path).AsSpan().SequenceEqual(Bytes);
    }
}
