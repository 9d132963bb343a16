namespace LvvSim.Targets;

/// <summary>
/// A running UI: in this process, in a worker or on a board. Calls block and come from one thread at a time,
/// except <see cref="Abort"/>. After a <see cref="TargetLostException"/> every call repeats it until
/// <see cref="Start"/>. What a target cannot do throws <see cref="UnsupportedException"/>.
/// </summary>
internal interface ITarget : IDisposable
{
    /// <summary>Tells of each input and each passing of time, just before it happens.</summary>
    event Action<Move>? Moving;

    /// <summary>Where the UI runs, for people: a path, an address or a port.</summary>
    string Description { get; }

    /// <summary>What the target said of itself when it started.</summary>
    TargetInfo Info { get; }

    /// <summary>What its start has shown that the user should know, such as a setting that had no effect.</summary>
    IReadOnlyList<string> Warnings { get; }

    TargetWidgets Widgets { get; }

    TargetInput Input { get; }

    TargetClock Clock { get; }

    TargetDisplay Display { get; }

    TargetHooks Hooks { get; }

    TargetDiagnostics Diagnostics { get; }

    TargetFindings Findings { get; }

    TargetWorld World { get; }

    /// <summary>The calls of fakes that have stopped the app for an answer.</summary>
    Stops Stops { get; }

    /// <summary>How often an app has restarted or fallen asleep of its own accord.</summary>
    int Halts { get; }

    /// <summary>Null unless the app is in deep sleep, as of its last reply.</summary>
    Slumber? Slumber { get; }

    /// <summary>Null unless the app is in this process, where it can be called but not interrupted.</summary>
    ILoadedLibrary? Library { get; }

    /// <summary>The processor time that the app's process has used, or null if it has none of its own.</summary>
    TimeSpan? ProcessorTime { get; }

    /// <summary>How many requests it has answered. Any thread may ask.</summary>
    int Replies { get; }

    /// <summary>Waits for the part of a start that is not the app's doing, so that no timeout is charged with it.</summary>
    void Prepare();

    /// <summary>Starts or reconnects if needed. With <paramref name="fresh"/>, a target that can reset does.</summary>
    /// <param name="world">What <see cref="QueueMoves"/> gave, for a boot. Null is the world of the target's options.</param>
    void Start(bool fresh, IReadOnlyList<AgentMove>? world = null);

    /// <summary>Runs work that needs no running app, and returns its moves instead of making them.</summary>
    List<AgentMove> QueueMoves(Action work);

    /// <summary>Whether its last boot was given these moves.</summary>
    bool HasBootedIn(IReadOnlyList<AgentMove> world);

    /// <summary>Repeats what <see cref="Moving"/> told of, also after a fresh start.</summary>
    void Replay(Move move);

    /// <summary>Ends the call in progress, and the app with it where possible, from any thread.</summary>
    void Abort(Loss loss);
}

/// <summary>An app's library in this process, for generated bindings.</summary>
internal interface ILoadedLibrary
{
    nint Handle { get; }

    /// <summary>Makes a call that returns the host's status. False if it was refused; throws if the app dies in it.</summary>
    bool Enter(Func<int> call);
}
