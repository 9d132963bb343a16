using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Running.Results;
using LvvSim.Support;

namespace LvvSim.Running.Pages;

// src/web/src/offline/report-data.ts reads these.

/// <param name="Untouched">Null without --coverage.</param>
internal sealed record ReportedRun(
    string Tally,
    bool Passed,
    string Target,
    DateTimeOffset Started,
    TimeSpan DurationMs,
    string? Problem,
    IReadOnlyList<string>? Untouched,
    IReadOnlyList<ReportedTest> Tests,
    IReadOnlyList<ReportedScreen> Screens,
    IReadOnlyList<KnownFinding> KnownFindings,
    IReadOnlyList<RunPeak> Peaks
);

/// <summary>One reference's name under --matrix.</summary>
/// <param name="Changed">The profiles in which it has changed or is new.</param>
internal sealed record ReportedScreen(string Name, IReadOnlyList<string> Changed);

/// <param name="State">Null if no test of this profile came to the screen.</param>
/// <param name="Png">Null also if the file is missing, or the report is full.</param>
internal sealed record ScreenInProfile(string Profile, ScreenState? State, byte[]? Png);

/// <param name="Status">passed, failed, skipped or flaky.</param>
/// <param name="Reason">The first line of why it did not pass.</param>
internal sealed record ReportedTest(string Id, string Status, TimeSpan DurationMs, string? Reason);

internal sealed record TestDetails(
    string Explanation,
    IReadOnlyList<string> Notes,
    string Output,
    IReadOnlyList<string> Logs,
    IReadOnlyList<ReportedPicture> Pictures
);

/// <param name="Png">Null if the file is missing, or the report is full.</param>
internal sealed record ReportedPicture(string Role, string Path, byte[]? Png);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ReportedRun))]
[JsonSerializable(typeof(TestDetails))]
[JsonSerializable(typeof(List<ScreenInProfile>))]
internal sealed partial class ReportJson : JsonSerializerContext
{
    public static ReportJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.CamelCase));
}
