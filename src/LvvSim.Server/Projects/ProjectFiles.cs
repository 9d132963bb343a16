using System.Buffers.Text;
using System.Text;
using LvvSim.Driving;
using LvvSim.Running.History;
using LvvSim.Running.Planning;
using LvvSim.Running.Review;
using LvvSim.Server.Http;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Server.Projects;

/// <summary>A folder of Python files as a resource: the tests, or the flows that they import. A file's id is its path.</summary>
internal sealed class ProjectFiles(ServerOptions options, bool flows)
{
    private const int MaxName = 100;

    private IEnumerable<string> Roots => flows ? [options.Project.FlowFolder] : options.Settings.TestPaths;

    public static string IdOf(string path) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(Words.ShortPath(path)));

    public static SourceFile Describe(string path) =>
        new(
            IdOf(path),
            ProjectStore.Id,
            Path.GetFileNameWithoutExtension(path),
            Words.ShortPath(path),
            HistoryStore.Timestamp(File.GetLastWriteTimeUtc(path))
        );

    public static SourceCode Read(string path)
    {
        var file = Describe(path);
        return new(
            file.Id,
            file.ProjectId,
            file.Name,
            file.Path,
            file.UpdatedAt,
            TextFile.Read(path),
            References.HashOf(path)!
        );
    }

    public static TestFile WithLastRun(string path, HistoryStore history)
    {
        var (file, run) = (Describe(path), history.LastRunOf(path));
        return new(
            file.Id,
            file.ProjectId,
            file.Name,
            file.Path,
            file.UpdatedAt,
            run?.Status,
            run?.DurationMs,
            run?.Created
        );
    }

    public List<string> List() =>
        [
            .. Roots
                .Where(Path.Exists)
                .SelectMany(root => Discovery.Files(root, options.Settings))
                .Where(file => flows || !file.MayBeHelper || IsScript(file.Path))
                .Select(file => Words.ShortPath(file.Path))
                .Where(Allowed)
                .Distinct(),
        ];

    /// <summary>Only what is listed has an id, so an id cannot name any other file.</summary>
    public string PathOf(string id) =>
        List().Find(path => IdOf(path) == id) ?? throw HttpError.NotFound(flows ? "Flow" : "Test");

    /// <summary>A free path for a new file, or 409.</summary>
    public string PathFor(string name, string? folder = null)
    {
        if (name.Trim().Length is 0 or > MaxName)
            throw new BadInputException($"name must have from 1 to {MaxName} characters");
        var stem = PythonFile.Identifier(
            Path.GetFileNameWithoutExtension(
                name.Trim() + (name.EndsWith(".py", StringComparison.Ordinal) ? "" : ".py")
            )
        );
        if (flows ? char.IsAsciiDigit(stem[0]) : !stem.StartsWith("test_", StringComparison.Ordinal))
            stem = (flows ? "flow_" : "test_") + stem;
        var path = options.Confine(
            Path.Combine(folder ?? Roots.FirstOrDefault(root => !File.Exists(root)) ?? ".", stem + ".py")
        );
        return Path.Exists(path) ? throw new ConflictException($"{Words.ShortPath(path)} exists already") : path;
    }

    public SourceCode Create(string name, string code, string? folder = null)
    {
        var path = PathFor(name, folder);
        AtomicFile.WriteText(path, code);
        return Read(path);
    }

    public SourceCode Clone(string id)
    {
        var path = PathOf(id);
        var (folder, stem) = (Path.GetDirectoryName(path)!, Path.GetFileNameWithoutExtension(path));
        var name = Enumerable
            .Range(1, 1000)
            .Select(copy => copy == 1 ? $"{stem}_copy" : $"{stem}_copy{copy}")
            .First(free => !File.Exists(Path.Combine(folder, free + ".py")));
        return Create(name, TextFile.Read(path), folder);
    }

    /// <param name="revision">If given, the file must still be as it was when that was read.</param>
    public SourceCode Update(string id, string? name, string? code, string? revision)
    {
        var path = PathOf(id);
        if (revision is not null && revision != References.HashOf(path))
            throw new ConflictException($"{path} has changed on disk since it was opened");
        var renamed =
            name is null || name == Path.GetFileNameWithoutExtension(path)
                ? null
                : PathFor(name, Path.GetDirectoryName(path));
        if (code is not null)
            AtomicFile.WriteText(path, code);
        if (renamed is null)
            return Read(path);
        File.Move(path, renamed);
        Relist(path, renamed);
        return Read(renamed);
    }

    /// <summary>Moves a file to the trash of the state folder, since it may never have been committed.</summary>
    public void Trash(string path)
    {
        var trash = Directory.CreateDirectory(options.Settings.State.PathOf("trash")).FullName;
        File.Move(path, Path.Combine(trash, $"{DateTime.UtcNow.Ticks}-{Path.GetFileName(path)}"));
    }

    public void Delete(string id)
    {
        var path = PathOf(id);
        Trash(path);
        Relist(path, null);
    }

    public string InProject(string path) => Path.GetRelativePath(options.Project.Folder, path).Replace('\\', '/');

    private void Relist(string old, string? renamed)
    {
        var (project, listed) = (options.Project, InProject(old));
        if (!project.Suites.Any(suite => suite.Files.Contains(listed)))
            return;
        var suites = project.Suites.Select(suite =>
            suite with
            {
                Files =
                [
                    .. suite
                        .Files.Select(file =>
                            file != listed ? file
                            : renamed is null ? null
                            : InProject(renamed)
                        )
                        .OfType<string>(),
                ],
            }
        );
        (project with { Suites = [.. suites] }).Save();
    }

    private bool Allowed(string path) => Roots.Any(root => Sandbox.Contains(root, path));

    // LVV's scripts have any name; they drive the app from their top level.
    private static bool IsScript(string path) =>
        File.ReadLines(path)
            .Any(line =>
                line.StartsWith("lvv.", StringComparison.Ordinal)
                || line.StartsWith("def test_", StringComparison.Ordinal)
            );
}
