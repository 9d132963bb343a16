using LvvSim.Building.Faking;
using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>How `build --accept` has changed the list of fakes.</summary>
/// <param name="Mends">The lines that were left out of the files that it has compiled.</param>
internal sealed record FakeChanges(
    IReadOnlyList<string> Added,
    IReadOnlyList<string> Dropped,
    IReadOnlyList<string> Mends
);

/// <summary>Builds what is stale of the app that [firmware] describes. No other LvvSim does so until it is disposed.</summary>
internal sealed class FirmwareBuilder : IDisposable
{
    private readonly FirmwareSettings _firmware;
    private readonly LedgerBuild _build;
    private readonly IDisposable _turn;

    public FirmwareBuilder(FirmwareSettings firmware, Action<BuildStep> onProgress, CancellationToken cancellation)
    {
        _firmware = firmware;
        if (firmware.CMake is null)
            Toolchain.RequireLinux();
        else if (!File.Exists(Path.Combine(firmware.CMake, "CMakeLists.txt")))
            throw new SetupException(
                $"{Words.ShortPath(firmware.CMake)}, which cmake in [firmware] names, has no CMakeLists.txt"
            );
        var toolchain = Toolchain.Find(firmware);
        string[] watched =
        [
            firmware.ConfigPath,
            RecordFile,
            firmware.CompileCommands ?? Path.Combine(firmware.CMake!, "CMakeLists.txt"),
        ];
        _turn = firmware.AwaitTurn(cancellation);
        if (firmware.CMake is null)
        {
            _build = new DirectBuild(firmware, toolchain, () => BuildRecord.Load(RecordFile), onProgress, cancellation)
            {
                Watched = watched,
            };
            return;
        }

        var project = new CMakeFolder(firmware.CMake, firmware.BuildFolder, toolchain, firmware.CountsLines)
        {
            IsForDebugging = firmware.IsForDebugging,
            Kind = firmware.Kind,
        };
        _build = new CMakeBuild(firmware.Root, firmware.BuildFolder, project, onProgress, cancellation)
        {
            Watched = watched,
        };
    }

    private string RecordFile => Path.Combine(_firmware.Root, BuildRecord.FileName);

    /// <returns>The lines that were left out of the files that it has compiled.</returns>
    public IReadOnlyList<string> Build() => Finish(_build.Run()).Mends;

    /// <summary>Builds, and makes the project's list of fakes that of what is missing.</summary>
    /// <param name="mayDrop">False while other builds that share the list are still to be made.</param>
    public FakeChanges Accept(bool mayDrop)
    {
        var outcome = _build.Run();
        var (added, mends) = (outcome.Unaccepted, outcome.Mends);
        if (added.Count > 0)
        {
            BuildRecord.Accept(RecordFile, added);
            outcome = _build.Run();
        }

        Finish(outcome);
        // The project's other configurations share the list.
        var used = _firmware.AllBuildFolders().SelectMany(LinkStep.UsedIn);
        var dropped = mayDrop ? BuildRecord.Load(RecordFile).Fakes.Except(used).ToList() : [];
        if (dropped.Count > 0)
            BuildRecord.Drop(RecordFile, dropped);
        return new(added, dropped, [.. mends.Union(outcome.Mends)]);
    }

    /// <summary>All that has been left out of the files of the app.</summary>
    public List<string> Mends() => _build.Mends();

    /// <summary>Follows all that the last build has read, also if it failed.</summary>
    public SourceWatch Watch() => _build.Watch();

    public void Dispose() => _turn.Dispose();

    private BuildOutcome Finish(BuildOutcome outcome)
    {
        Tools.WriteIfChanged(_firmware.ToolFile, string.Join('\n', Tools.Self));
        return outcome.Succeeded ? outcome : throw outcome.Failure(_firmware.Root);
    }
}
