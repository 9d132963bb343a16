using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Running.Results;
using LvvSim.Steps;
using LvvSim.Support;
using ModelContextProtocol.Protocol;

namespace LvvSim.Mcp;

/// <summary>A tool that is no step of a test. Its name is its type's.</summary>
internal abstract record OwnTool
{
    public static IReadOnlyList<Type> Types { get; } =
    [
        typeof(Snapshot),
        typeof(Screenshot),
        typeof(Audit),
        typeof(Symbols),
        typeof(Restart),
        typeof(RunTests),
        typeof(StepsAsTest),
    ];

    public abstract CallToolResult Run(Workbench bench, CancellationToken cancellation);
}

[Description("The visible widgets as text, each with its box, its state and a locator for the other tools.")]
internal sealed record Snapshot(
    [property: Description("Only this widget and what is inside it")] LocatorSpec? Locator = null,
    [property: Description("Also what is hidden or scrolled out of view")] bool All = false
) : OwnTool
{
    public override CallToolResult Run(Workbench bench, CancellationToken cancellation) =>
        bench.Use(
            session =>
                Replies.Text(
                    SnapshotText.Of(
                        session,
                        Locator is null ? null : session.Await(Locator.ToSelector(), TimeSpan.Zero),
                        All
                    )
                ),
            cancellation
        );
}

[Description("Lists the firmware's functions and variables, with their types and source lines, and its fakes.")]
internal sealed record Symbols([property: Description("A part of their names, or of a file's name")] string Pattern)
    : OwnTool
{
    private const int MaxLines = 200;

    public override CallToolResult Run(Workbench bench, CancellationToken cancellation)
    {
        var found = bench.Use(session => session.Target.World.List(Pattern), cancellation);
        var head = Words.Count(found.Count, "symbol") + (found.Count > MaxLines ? $"; the first {MaxLines}" : "");
        return Replies.Text(string.Join('\n', found.Take(MaxLines).Select(each => $"{each}").Prepend(head)));
    }
}

[Description("A picture of the screen, or of one widget.")]
internal sealed record Screenshot(LocatorSpec? Locator = null) : OwnTool
{
    public override CallToolResult Run(Workbench bench, CancellationToken cancellation) =>
        bench.Use(
            session =>
            {
                if (Locator is not null)
                    bench.Take(new ScrollIntoView(Locator));
                return Replies.Picture(Png.Encode(session.Screenshot(Locator?.ToSelector(), null)));
            },
            cancellation
        );
}

[Description(
    "Lists clipped text, missing glyphs, overlaps, unreachable or small targets and low contrast on this screen."
)]
internal sealed record Audit(
    [property: Description("Only these rules, such as clipped-text")] IReadOnlyList<string>? Rules = null,
    [property: Description("Findings to accept: rule, rule:selector or *:selector")] IReadOnlyList<string>? Waive = null
) : OwnTool
{
    public override CallToolResult Run(Workbench bench, CancellationToken cancellation)
    {
        var findings = bench.Use(
            session => Driving.Audit.Run(session, Rules ?? [], Waive ?? []).Findings,
            cancellation
        );
        var lines = findings.Select(finding => $"{finding}; to accept it, waive {Words.Quote(finding.Waiver)}");
        return Replies.Text(string.Join('\n', lines.Prepend(Words.Count(findings.Count, "finding"))));
    }
}

[Description(
    "Rebuilds what has changed in the sources, and starts the app afresh, also after a crash. The steps so far are forgotten."
)]
internal sealed record Restart : OwnTool
{
    public override CallToolResult Run(Workbench bench, CancellationToken cancellation)
    {
        bench.Restart(cancellation);
        return new Snapshot().Run(bench, cancellation);
    }
}

[Description("Rebuilds what has changed, runs Python tests, and explains each failure.")]
internal sealed record RunTests(
    [property: Description("Files, folders or FILE::function; by default every test")]
        IReadOnlyList<string>? Paths = null,
    [property: Description("Parts of names, with and, or, not")] string? Filter = null
) : OwnTool
{
    private const int MaxExplained = 20;

    public override CallToolResult Run(Workbench bench, CancellationToken cancellation)
    {
        var run = bench.RunTests(Paths ?? [], Filter, cancellation);
        var unhappy = run
            .Results.Where(result => result.Outcome != Outcome.Passed)
            .OrderBy(result => result.Outcome)
            .Take(MaxExplained);
        string?[] lines =
        [
            $"{run.Tally} on {run.Target}",
            run.Problem,
            .. run.Results.SelectMany(result => result.Notes).Take(MaxExplained),
            .. unhappy.Select(result =>
                $"\n{Words.Of(result.Outcome)}: {result.Test.Id}\n{run.Shown(result.Explanation)}"
            ),
        ];
        return Replies.Text(string.Join('\n', lines.OfType<string>()), isError: !run.Passed);
    }
}

[Description("The actions and assertions since the app started, as a Python test to save in the project.")]
internal sealed record StepsAsTest([property: Description("For the test's function")] string Name = "recorded")
    : OwnTool
{
    public override CallToolResult Run(Workbench bench, CancellationToken cancellation) =>
        Replies.Text(bench.Recording.Code(Name));
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Snapshot))]
[JsonSerializable(typeof(Screenshot))]
[JsonSerializable(typeof(Audit))]
[JsonSerializable(typeof(Symbols))]
[JsonSerializable(typeof(Restart))]
[JsonSerializable(typeof(RunTests))]
[JsonSerializable(typeof(StepsAsTest))]
internal sealed partial class McpJson : JsonSerializerContext
{
    public static McpJson Instance { get; } =
        new(
            new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower))
            {
                DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            }
        );
}
