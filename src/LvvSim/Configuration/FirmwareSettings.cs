using LvvSim.Support;
using LvvSim.Targets.Native;

namespace LvvSim.Configuration;

/// <summary>The [firmware] table of lvvsim.toml: how the app is built. Paths are absolute.</summary>
/// <param name="Root">The project: the folder of lvvsim.toml.</param>
internal sealed record FirmwareSettings(string Root)
{
    private const string SanitizedSuffix = "-sanitize";

    /// <summary>The firmware's compile_commands.json.</summary>
    public string? CompileCommands { get; init; }

    /// <summary>In its place, a folder whose CMakeLists.txt calls lvvsim_add_app.</summary>
    public string? CMake { get; init; }

    public string? Entry { get; init; }

    public string? Tick { get; init; }

    public IReadOnlyList<string> Platform { get; init; } = [];

    /// <summary>More files to compile, such as fakes written in C.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>Folders outside the project whose files are built too.</summary>
    public IReadOnlyList<string> Folders { get; init; } = [];

    /// <summary>Names of libraries that come with an SDK's core.</summary>
    public IReadOnlyList<string> CoreLibraries { get; init; } = [];

    /// <summary>Folders of headers, which go before the firmware's own.</summary>
    public IReadOnlyList<string> Include { get; init; } = [];

    public IReadOnlyList<string> Flags { get; init; } = [];

    public IReadOnlyList<string> LinkFlags { get; init; } = [];

    public string? CCompiler { get; init; }

    public string? CxxCompiler { get; init; }

    /// <summary>What `bits` and the setting `sanitize` ask for.</summary>
    public AppKind Kind { get; init; }

    /// <summary>It is built for --code-coverage.</summary>
    public bool CountsLines { get; init; }

    /// <summary>Its own files are not optimized.</summary>
    public bool IsForDebugging { get; init; }

    /// <summary>The setting state_dir, if it is given.</summary>
    public string? StateDir { get; init; }

    /// <summary>The name of the file that holds the table.</summary>
    public string ConfigName { get; init; } = ConfigFile.FileName;

    /// <summary>The first profile that asks for this build; null for that of [firmware] itself.</summary>
    public string? Profile { get; init; }

    public string ConfigPath => Path.Combine(Root, ConfigName);

    /// <summary>That of lvvsim.toml with 64 bits and no coverage, which `app` and users' scripts name.</summary>
    public string UsualBuildFolder =>
        CMake is null
            ? Path.GetFullPath(Path.Combine(StateDir ?? Path.Combine(Root, StateFolder.DefaultName), "build"))
            : Path.Combine(Root, "build", "lvvsim");

    /// <summary>Each configuration has its own, so that none undoes the work of another.</summary>
    public string BuildFolder
    {
        get
        {
            var ofFile = ConfigName == ConfigFile.FileName ? "" : "-" + Words.FileName(ConfigName);
            // No profile's name has a dot, so none can pass for another's build for coverage.
            var ofProfile = Profile is null ? "" : $"-{Profile}.profile";
            var ofKind = (Kind.IsNarrow ? "-32" : "") + (Kind.IsSanitized ? SanitizedSuffix : "");
            var ofPurpose = (CountsLines ? "-coverage" : "") + (IsForDebugging ? "-debug" : "");
            return UsualBuildFolder + ofFile + ofProfile + ofKind + ofPurpose;
        }
    }

    /// <summary>What a build from the compile commands makes.</summary>
    public string Library => Path.Combine(BuildFolder, "libfirmware.so");

    /// <summary>Holds the command, a word a line, that built it last. C# tests run it again.</summary>
    public string ToolFile => Path.Combine(BuildFolder, "lvvsim-tool.txt");

    /// <summary>Those of the project's configurations that have been built here, apart from those for sanitizers, coverage and debugging.</summary>
    public IEnumerable<string> AllBuildFolders() =>
        Directory
            .EnumerateDirectories(Path.GetDirectoryName(UsualBuildFolder)!, Path.GetFileName(UsualBuildFolder) + "*")
            .Where(folder => !folder.EndsWith(SanitizedSuffix, StringComparison.Ordinal))
            .Where(folder => !folder.EndsWith("-coverage", StringComparison.Ordinal))
            .Where(folder => !folder.EndsWith("-debug", StringComparison.Ordinal));

    /// <summary>Where this configuration builds an app that is named in its own or in the usual build folder; else null.</summary>
    public string? Built(string app)
    {
        var path = Path.GetFullPath(app);
        var plain = this with { CountsLines = false, IsForDebugging = false };
        string[] folders = [BuildFolder, plain.BuildFolder, plain.Sanitized(false).BuildFolder, UsualBuildFolder];
        var holder = Array.Find(folders, folder =>
            path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
        );
        if (holder is null)
            return null;
        return holder == BuildFolder ? app : Words.ShortPath(BuildFolder + path[holder.Length..]);
    }

    public FirmwareSettings Sanitized(bool isSanitized) => this with { Kind = Kind with { IsSanitized = isSanitized } };

    public IDisposable AwaitTurn(CancellationToken cancellation) => FileTurn.AwaitFolder(BuildFolder, cancellation);
}
