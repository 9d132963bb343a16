using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Running.Python;

/// <summary>What the runner in Python is asked to do with a file.</summary>
/// <param name="Debugs">A failure opens the debugger.</param>
internal sealed record PythonRequest(
    string Op,
    string File,
    string? Function = null,
    IReadOnlyList<string>? Setups = null,
    bool MayBeHelper = false,
    bool Debugs = false
)
{
    /// <summary>Ends pytest's session, and with it the fixtures that are left.</summary>
    public static PythonRequest Finish { get; } = new("finish", "");

    public static PythonRequest Collect(string file, bool mayBeHelper) =>
        new("collect", Path.GetFullPath(file), MayBeHelper: mayBeHelper);

    /// <summary>Sets up the fixtures that every test beside a conftest.py gets, if world is among them.</summary>
    public static PythonRequest Describe(string conftest) => new("describe", Path.GetFullPath(conftest));

    public static PythonRequest Run(string file, string? function, IEnumerable<string> setups) =>
        new("run", Path.GetFullPath(file), function, [.. setups.Select(Path.GetFullPath)]);
}

/// <summary>What Python may send in the middle of a request that is no step.</summary>
/// <param name="Failing">The test has failed, and its fixtures are about to be torn down.</param>
/// <param name="Show">What the debugger prints.</param>
/// <param name="Prompt">The debugger waits for a line.</param>
internal sealed record PythonAside(bool Failing = false, string? Show = null, bool Prompt = false);

/// <param name="Reason">What in a file goes beyond plain functions and scripts.</param>
internal sealed record PytestNeed(string Reason, bool IsInstalled);

/// <summary>How a request ended.</summary>
internal sealed class PythonReport
{
    public IReadOnlyList<FoundTest> Tests { get; set; } = [];

    public PytestNeed? Pytest { get; set; }

    public IReadOnlyList<string> Warnings { get; set; } = [];

    /// <summary>Assertions that cannot fail.</summary>
    public IReadOnlyList<string> Doubts { get; set; } = [];

    public string? Failed { get; set; }

    public string? Skipped { get; set; }

    public string? Location { get; set; }

    public string? Traceback { get; set; }

    /// <summary>The line of the first comparison that only returned False.</summary>
    public string? Doubted { get; set; }

    /// <summary>The runner stopped the test.</summary>
    public bool Interrupted { get; set; }

    /// <summary>The test has left something behind, so this interpreter must be replaced.</summary>
    public bool Spent { get; set; }
}

/// <param name="Function">Null for a script.</param>
internal sealed record FoundTest(string? Function = null, int Line = 1, bool SetsUpWorld = false);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(PythonRequest))]
[JsonSerializable(typeof(PythonReport))]
[JsonSerializable(typeof(PythonAside))]
internal sealed partial class PythonJson : JsonSerializerContext
{
    public static PythonJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower));
}
