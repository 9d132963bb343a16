using LvvSim.Fakes;
using LvvSim.Imaging;
using LvvSim.Touching;

namespace LvvSim.Targets.Native;

/// <summary>What a firmware may reach that must not change the computer.</summary>
internal sealed record SandboxOptions
{
    /// <summary>Each is "host" or "host:port".</summary>
    public IReadOnlyList<string> Addresses { get; init; } = [];
}

/// <summary>What an in-process app is given besides its display.</summary>
internal sealed record AppOptions
{
    /// <summary>Where its relative paths start.</summary>
    public string Folder { get; init; } = Environment.CurrentDirectory;

    /// <summary>The copy to load in place of the library, if there is one.</summary>
    public PinnedApp? Pin { get; init; }

    /// <summary>Null lets it reach the computer's own files and network.</summary>
    public SandboxOptions? Sandbox { get; init; }

    /// <summary>The folder that stands for its "/", if there is one.</summary>
    public string? Files { get; init; }

    /// <summary>Null keeps the app's default.</summary>
    public int? HeapMb { get; init; }

    public CheckOptions Checks { get; init; } = new();

    public MemoryBudgets Budgets { get; init; } = MemoryBudgets.None;

    public bool CallFlush { get; init; } = true;

    /// <summary>Whether tests may get copies of an app that was started once. Null: if that is faster.</summary>
    public bool? BootsOnce { get; init; }

    /// <summary>The setting `sanitize`. A library without sanitizers is then refused.</summary>
    public bool MustBeSanitized { get; init; }

    public bool IsRound { get; init; }

    public IReadOnlyList<FakeAnswer> FakeDefaults { get; init; } = [];

    public TouchSetting Touch { get; init; } = TouchSetting.Unset;

    /// <summary>The world that it boots in, for commands that run no tests. The moves fit only this build of it.</summary>
    public IReadOnlyList<AgentMove> World { get; init; } = [];

    /// <summary>The flag or profile that asked for a display, which an app with its own cannot honour.</summary>
    public string? DisplayAskedBy { get; init; }

    /// <summary>The colour format that was asked for, which LVGL 8 can honour only if it is compiled for it.</summary>
    public ColorFormat? RequiredFormat { get; init; }
}
