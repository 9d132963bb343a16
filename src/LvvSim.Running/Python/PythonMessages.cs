using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Running.Python;

/// <summary>What the runner in Python is asked to do with a file.</summary>
internal sealed record PythonRequest(string Op, string File, string? Function, string? Setup, bool MayBeHelper)
{
    public static PythonRequest Collect(string file, bool mayBeHelper) =>
        new("collect", Path.GetFullPath(file), null, null, mayBeHelper);

    public static PythonRequest Run(string file, string? function, string? setup) =>
        new("run", Path.GetFullPath(file), function, setup is null ? null : Path.GetFullPath(setup), false);
}

/// <summary>How a request ended.</summary>
internal sealed class PythonReport
{
    public IReadOnlyList<FoundTest> Tests { get; set; } = [];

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
internal sealed record FoundTest(string? Function = null, int Line = 1);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(PythonRequest))]
[JsonSerializable(typeof(PythonReport))]
internal sealed partial class PythonJson : JsonSerializerContext
{
    public static PythonJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower));
}
