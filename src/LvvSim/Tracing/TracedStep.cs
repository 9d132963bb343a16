using LvvSim.Driving;
using LvvSim.Steps;

namespace LvvSim.Tracing;

/// <summary>One call of a test. It exists from its start, so a step that kills the app is on record.</summary>
internal sealed class TracedStep(StepCall call, TimeSpan start, int firstMove)
{
    private const int MaxTitle = 2000;

    public StepCall Call => call;

    /// <summary>The line of the test's file that made the call.</summary>
    public int? Line { get; set; } = call.Line;

    public TimeSpan Start => start;

    /// <summary>Null while it runs.</summary>
    public TimeSpan? End { get; set; }

    public int FirstMove => firstMove;

    public string? Error { get; set; }

    public int? Before { get; set; }

    public int? Action { get; set; }

    public int? After { get; set; }

    public TracePoint? Point { get; set; }

    public TraceBox? Target { get; set; }

    public IReadOnlyList<FilmFrame> Film { get; set; } = [];

    public IReadOnlyList<FakeUse> Fakes { get; set; } = [];

    public IReadOnlyList<string> Events { get; set; } = [];

    public IReadOnlyList<string> Logs { get; set; } = [];

    public string Title
    {
        get
        {
            var python = call.Step switch
            {
                AnsweringStep answering => answering.Title,
                { IsReplayed: true } step => step.ToPython(),
                _ => null,
            };
            var title = (call.IsBeforeBoot ? python?.OnWorld() : python)?.ToString() ?? call.Name;
            return Support.Words.Shorten(title, MaxTitle);
        }
    }
}
