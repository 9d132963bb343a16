using LvvSim.Support;

namespace LvvSim.Running.Reports;

/// <summary>CI names files from the root of the repository, wherever in it the tests were run.</summary>
internal static class Checkout
{
    private static readonly string[] Variables = ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"];

    /// <summary>For GitHub's annotations. A job may have checked the repository out below its workspace.</summary>
    public static string FromRepository(string path) => From(Repository() ?? Workspace(), path);

    /// <summary>For attachments, which GitLab looks for among the job's artifacts.</summary>
    public static string FromWorkspace(string path) => From(Workspace(), path);

    private static string From(string? root, string path) =>
        root is not null && Sandbox.Contains(root, path)
            ? Path.GetRelativePath(root, path).Replace('\\', '/')
            : Words.ShortPath(path);

    private static string? Workspace() =>
        Variables.Select(Environment.GetEnvironmentVariable).FirstOrDefault(folder => !string.IsNullOrEmpty(folder));

    private static string? Repository()
    {
        // The outermost within the workspace, because a submodule's files are annotated by their paths in its parent.
        var workspace = Workspace();
        string? found = null;
        for (var folder = new DirectoryInfo("."); folder is not null; folder = folder.Parent)
        {
            if (workspace is null ? found is not null : !Sandbox.Contains(workspace, folder.FullName))
                break;
            if (Path.Exists(Path.Combine(folder.FullName, ".git")))
                found = folder.FullName;
        }

        return found;
    }
}
