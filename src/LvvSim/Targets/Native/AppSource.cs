using LvvSim.DebugInfo;
using LvvSim.Symbols;

namespace LvvSim.Targets.Native;

/// <summary>A library made by lvvsim_add_app.</summary>
internal sealed record AppSource(string Path, DisplayOptions Display, AppOptions Options) : TargetSource
{
    public override string Kind => "app";

    public override string Place => AppFile.Locate(Path);

    public override string SymbolFile => Options.Pin?.File ?? Place;

    public override bool HasCopies => true;

    public override bool WaitsInRealTime => false;

    public override void ReadAhead() => _ = Task.Run(() => AppSymbols.Of(Options.Pin?.File ?? Path).Variables);

    public override ITarget Create() => new WorkerTarget(Place, Display, Options);

    public override ITarget CreateInProcess() =>
        AppKind.Of(SymbolFile).HasOwnWorker ? Create() : new InProcessTarget(Place, Display, Options);

    public override string ToString() => File.Exists(Place) ? Place : $"{Path} (not built)";
}
