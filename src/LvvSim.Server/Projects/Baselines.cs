using LvvSim.Server.Http;
using LvvSim.Support;

namespace LvvSim.Server.Projects;

/// <summary>The files of the reference folder, of every profile.</summary>
internal sealed class Baselines(ServerOptions options)
{
    /// <summary>Those whose names stand in the code of these files as strings.</summary>
    public List<string> NamedIn(IEnumerable<string> sources)
    {
        var code = string.Concat(sources.Select(source => TextFile.Read(source))).Replace('\'', '"');
        return
        [
            .. All().Where(file => IsNamed(Path.GetFileName(file)) || IsNamed(Path.GetFileNameWithoutExtension(file))),
        ];

        bool IsNamed(string name) =>
            code.Contains($"\"{name}\"", StringComparison.Ordinal)
            || code.Contains($"/{name}\"", StringComparison.Ordinal);
    }

    public string PathOf(string id) =>
        All().FirstOrDefault(file => ProjectFiles.IdOf(file) == id) ?? throw HttpError.NotFound("Baseline");

    private IEnumerable<string> All()
    {
        var folder = options.Settings.RefImages;
        var files = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories) : [];
        return files
            .Where(file => Path.GetExtension(file) is ".png" or ".json" && Sandbox.Contains(folder, file))
            .Order(StringComparer.Ordinal);
    }
}
