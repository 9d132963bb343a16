using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>Builds what is stale of the app that [firmware] describes.</summary>
internal sealed class FirmwareBuilder(FirmwareSettings firmware, Action<int> onProgress, CancellationToken cancellation)
{
    private string RecordFile => Path.Combine(firmware.Root, BuildRecord.FileName);

    /// <param name="accept">Makes fakes of whatever is missing, and lists them in the project.</param>
    /// <returns>The names that were accepted.</returns>
    public IReadOnlyList<string> Build(bool accept = false)
    {
        if (firmware.CMake is null)
            Toolchain.RequireLinux();
        var toolchain = Toolchain.Find(firmware);
        using var exclusive = CMakeBuild.Lock(firmware.BuildFolder, cancellation);
        var outcome = Run(toolchain);
        var accepted = accept ? outcome.Unaccepted : [];
        if (accepted.Count > 0)
        {
            BuildRecord.Accept(RecordFile, accepted);
            outcome = Run(toolchain);
        }

        Tools.WriteIfChanged(firmware.ToolFile, string.Join('\n', Tools.Self));
        return outcome.Succeeded ? accepted : throw outcome.Failure(firmware.Root);
    }

    /// <summary>The files whose change may call for a build: sources, the headers near them, and lists.</summary>
    public static List<string> Inputs(FirmwareSettings firmware)
    {
        var built = Path.Combine(firmware.BuildFolder, Database.CompileDatabase.FileName);
        var commands = File.Exists(built) ? Database.CompileDatabase.Load(built, "/") : [];
        return
        [
            firmware.CompileCommands ?? Path.Combine(firmware.CMake!, "CMakeLists.txt"),
            Path.Combine(firmware.Root, BuildRecord.FileName),
            .. firmware.Folders.Prepend(firmware.Root).Where(Directory.Exists).SelectMany(ProjectFiles.Code),
            .. commands
                .Select(command => command.File)
                .Where(file =>
                    !Paths.IsWithin(file, Tools.NativeFolder) && !Paths.IsWithin(file, firmware.BuildFolder)
                ),
        ];
    }

    /// <summary>Reading a large database takes longer than most tests, so it is read only when something has changed.</summary>
    private void Generate(Toolchain toolchain)
    {
        var stampFile = GeneratedProject.StampFor(firmware);
        var known = File.Exists(stampFile) ? File.ReadAllLines(stampFile) : [];
        if (known is [var stamp, .. var files] && stamp == Stamp(toolchain, files))
            return;
        var sources = new FirmwareSources(firmware);
        if (sources.LvglFolder is { } lvgl)
            LvglHeaders.RequireSupported(lvgl);
        new GeneratedProject(firmware, sources, sources.FindStartUp(), toolchain).Write(BuildRecord.Load(RecordFile));
        string[] inputs = [firmware.CompileCommands!, RecordFile, .. Tools.Self, .. sources.Inputs];
        AtomicFile.WriteText(stampFile, string.Join('\n', [Stamp(toolchain, inputs), .. inputs]));
    }

    private string Stamp(Toolchain toolchain, string[] files)
    {
        string[] facts =
        [
            $"{firmware} {toolchain}",
            .. firmware.Platform,
            .. firmware.Sources,
            .. firmware.Folders,
            .. firmware.Include,
            .. firmware.Flags,
            "link",
            .. firmware.LinkFlags,
            .. Tools.Self,
        ];
        var states = files.Select(file =>
            new FileInfo(file) is { Exists: true } info
                ? $"{info.Length} {File.GetLastWriteTimeUtc(info.ResolveLinkTarget(true)?.FullName ?? file).Ticks}"
                : ""
        );
        return Tools.Hash(string.Join('\n', facts.Concat(states)));
    }

    private BuildOutcome Run(Toolchain toolchain)
    {
        var source = firmware.CMake ?? GeneratedProject.FolderFor(firmware);
        if (firmware.CMake is null)
        {
            Generate(toolchain);
        }
        else if (!File.Exists(Path.Combine(source, "CMakeLists.txt")))
        {
            throw new SetupException(
                $"{Words.ShortPath(source)}, which cmake in [firmware] names, has no CMakeLists.txt"
            );
        }

        var build = new CMakeBuild(source, firmware.BuildFolder, toolchain, onProgress, cancellation)
        {
            CountsLines = firmware.CountsLines,
        };
        return build.Run();
    }
}
