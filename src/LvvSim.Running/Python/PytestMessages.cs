using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Running.Python;

/// <summary>What pytest's plugin is told first.</summary>
/// <param name="Board">There is only one of the target, so tests cannot run side by side.</param>
internal sealed record PytestHello(
    bool Board,
    IReadOnlyDictionary<string, string> Variables,
    string Project,
    string? Setup,
    string? ProfileSetup,
    bool Strict
);

/// <summary>A message of the plugin that is no step.</summary>
internal sealed record PytestPhase(PytestTest? Begin = null, PytestEnd? End = null);

internal sealed record PytestTest(string File, string Name, bool SetsUpWorld = false);

/// <param name="HasPassed">The test's own body has just passed.</param>
/// <param name="IsLast">Its fixtures have been torn down.</param>
internal sealed record PytestEnd(string? Failure = null, bool HasPassed = false, bool IsLast = false);

/// <summary>The answer when a test begins, unless its boot waits.</summary>
internal sealed record PytestTarget(string Target, bool StandIn, bool Resets);

/// <summary>The answer when a test ends.</summary>
/// <param name="Hidden">What must fail the test though it raised nothing, or an empty text.</param>
/// <param name="Details">What explains a failure.</param>
internal sealed record PytestVerdict(string Hidden, IReadOnlyList<string> Notes, string? Details)
{
    /// <summary>Null if it has not booted.</summary>
    public PytestTarget? Target { get; init; }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(PytestHello))]
[JsonSerializable(typeof(PytestPhase))]
[JsonSerializable(typeof(PytestTarget))]
[JsonSerializable(typeof(PytestVerdict))]
internal sealed partial class PytestJson : JsonSerializerContext
{
    public static PytestJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower));
}
