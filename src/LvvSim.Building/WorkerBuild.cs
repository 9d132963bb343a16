using LvvSim.Building.Commands;
using LvvSim.Building.Inputs;
using LvvSim.Building.Planning;
using LvvSim.Building.Staleness;
using LvvSim.Configuration;
using LvvSim.Targets.Native;

namespace LvvSim.Building;

/// <summary>Builds the program that holds a library which .NET cannot load.</summary>
internal sealed class WorkerBuild(FirmwareSettings firmware, Toolchain toolchain)
{
    public string Output => firmware.Library + AppKind.WorkerSuffix;

    /// <summary>Does nothing if it is current, or if the library needs none.</summary>
    public void Make(Survey survey, CancellationToken cancellation)
    {
        if (!firmware.Kind.HasOwnWorker)
            return;
        List<string> added = [.. UserFlags.OfEnvironment("CFLAGS"), .. UserFlags.OfEnvironment("LDFLAGS")];
        var settings = Digest.Of([Tools.OwnIdentity, toolchain.Identity, .. added]);
        if (survey.IsCurrent(Output, survey.KeyOf(Output, settings)))
            return;

        var flags = new KindFlags(firmware.Kind, CompilerFacts.Ask(toolchain.C, isCxx: false)).ForWorker;
        var sources = ProjectFiles.SourcesIn(KindFlags.Folder, SearchOption.TopDirectoryOnly);
        string[] command = [toolchain.C, .. added, .. flags, "-O1", "-g", "-w", .. sources, "-ldl", "-o", Output];
        var result = Tools.Run(command, firmware.Root, cancellation: cancellation);
        if (!result.Succeeded)
            throw new SetupException($"cannot build the app's worker:\n{result.Output.Trim()}");
        string[] headers = ["app/lvs_channel.h", "base/lvs_asan_options.h"];
        var others = headers.Select(header => Path.Combine(Tools.NativeFolder, header));
        survey.Record(Output, settings, [.. Directory.EnumerateFiles(KindFlags.Folder), .. others]);
    }
}
