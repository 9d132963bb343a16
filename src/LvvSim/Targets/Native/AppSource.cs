using LvvSim.DebugInfo;

namespace LvvSim.Targets.Native;

/// <summary>A library made by lvvsim_add_app.</summary>
internal sealed record AppSource(string Path, DisplayOptions Display, AppOptions Options) : TargetSource
{
    public override string Kind => "app";

    public override string Place => AppFile.Locate(Path);

    public override bool HasCopies => true;

    public override bool WaitsInRealTime => false;

    public override void ReadAhead() => _ = Task.Run(() => AppSymbols.Of(Path));

    public override ITarget Create() => new WorkerTarget(AppFile.Locate(Path), Display, Options);

    public override ITarget CreateInProcess() => new InProcessTarget(AppFile.Locate(Path), Display, Options);

    public override string ToString() => File.Exists(Place) ? Place : $"{Path} (not built)";
}
