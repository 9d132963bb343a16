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

    private BuildOutcome Run(Toolchain toolchain)
    {
        var source = firmware.CMake;
        if (source is null)
        {
            var sources = new FirmwareSources(firmware);
            if (sources.LvglFolder is { } lvgl)
                LvglHeaders.RequireSupported(lvgl);
            var project = new GeneratedProject(firmware, sources, sources.FindStartUp(), toolchain);
            project.Write(BuildRecord.Load(RecordFile));
            source = project.Folder;
        }
        else if (!File.Exists(Path.Combine(source, "CMakeLists.txt")))
        {
            throw new SetupException(
                $"{Words.ShortPath(source)}, which cmake in [firmware] names, has no CMakeLists.txt"
            );
        }

        return new CMakeBuild(source, firmware.BuildFolder, toolchain, onProgress, cancellation).Run();
    }
}
