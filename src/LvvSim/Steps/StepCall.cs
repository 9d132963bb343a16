using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Steps;

/// <summary>A step as a test asked for it: by a message, which may be malformed, or in C# by the step itself.</summary>
internal sealed class StepCall
{
    private readonly JsonElement? _message;
    private Step? _step;

    public StepCall(Step step, bool isBeforeBoot = false) => (_step, IsBeforeBoot) = (step, isBeforeBoot);

    private StepCall(JsonElement message) =>
        (_message, Line, IsBeforeBoot) = (message, StepCatalog.LineOf(message), StepCatalog.IsBeforeBoot(message));

    /// <summary>The line of the test's file that made the call, if the test tells.</summary>
    public int? Line { get; }

    /// <summary>The test has not let the firmware boot yet.</summary>
    public bool IsBeforeBoot { get; }

    public string Name => _message is { } message ? StepCatalog.NameOf(message) : StepCatalog.NameOf(_step!);

    /// <summary>Null until <see cref="ToStep"/> has read it.</summary>
    public Step? Step => _step;

    /// <summary>Null if the message is no call of a step.</summary>
    public static StepCall? In(JsonElement message) => StepCatalog.NameOf(message) == "" ? null : new(message);

    /// <summary>Throws if the message is malformed.</summary>
    public Step ToStep() => _step ??= StepCatalog.Parse(_message!.Value);

    /// <summary>As Python sent it, or would have. That of a function has the answers that it has given since.</summary>
    public JsonElement ToMessage() =>
        _message is { } sent && _step is not AnsweringStep ? sent : StepCatalog.Write(_step!, IsBeforeBoot);
}
