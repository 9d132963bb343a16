using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Steps;

[Description("Reads a global or static variable, or a part of one, such as settings.volume or app->rows[2].")]
internal sealed record ReadSymbol(
    string Path,
    [property: Description("For a pointer or an array: how many of its elements to read")] int? Count = null
) : Query<TestValue>
{
    internal override bool IsOfAnswer => true;

    public override TestValue Read(Session session)
    {
        var variables = session.Variables();
        return Count is { } count ? variables.ReadMany(Path, count) : variables.Read(variables.Find(Path));
    }

    public override PythonCall ToPython() =>
        Count is null ? PythonCall.Symbol(Path).Call("get") : PythonCall.Symbol(Path).Call("read", Count);
}

[Description(
    "Sets a global or static variable, or a part of one. A struct takes an object with the members to change."
)]
internal sealed record WriteSymbol(string Path) : Command
{
    /// <summary>Leaving it out is as good as null.</summary>
    public TestValue? Value { get; init; }

    internal override bool IsOfWorld => true;

    protected override void Perform(Session session) => session.Variables().Write(Path, Value ?? TestValue.Null);

    public override PythonCall ToPython() => PythonCall.Symbol(Path).Call("set", Value);
}

[Description("Calls a function or a method of the firmware on a task of its own, and gives its result.")]
internal sealed record CallSymbol(string Path, IReadOnlyList<TestValue>? Arguments = null) : Query<TestValue>
{
    [JsonPropertyName("timeout_ms")]
    [Description("How many milliseconds of the app's time it may take")]
    public TimeSpan? Timeout { get; init; }

    internal override bool IsReplayed => true;

    internal override bool IsOfAnswer => true;

    public override TestValue Read(Session session) =>
        session.CallSymbol(Path, Arguments ?? [], asInterrupt: false, Timeout);

    public override PythonCall ToPython() =>
        PythonCall.Symbol(Path).Call("call", [.. Arguments ?? []]).Named("timeout_ms", Timeout);
}

[Description("Calls a function of the firmware as the handler of an interrupt, and gives its result.")]
internal sealed record Interrupt(string Path, IReadOnlyList<TestValue>? Arguments = null) : Query<TestValue>
{
    internal override bool IsReplayed => true;

    internal override bool IsOfAnswer => true;

    public override TestValue Read(Session session) =>
        session.CallSymbol(Path, Arguments ?? [], asInterrupt: true, null);

    public override PythonCall ToPython() => PythonCall.Symbol(Path).Call("interrupt", [.. Arguments ?? []]);
}

[Description("Waits until a variable of the firmware has a value. A struct matches in the members that are given.")]
internal sealed record ExpectSymbol(string Path, TextPattern? Pattern = null) : WaitingCommand
{
    [JsonPropertyName("equals"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TestValue? EqualTo { get; init; }

    public override void Validate()
    {
        if (Pattern is null == EqualTo is null)
            throw new BadInputException("give either equals or pattern");
    }

    protected override void Perform(Session session) =>
        session.ExpectSymbol(Path, EqualTo ?? TestValue.Null, Pattern?.ConditionIn(session), Timeout);

    protected override PythonCall Describe() =>
        PythonCall.Expect(PythonCall.Symbol(Path)).Call("to_have_value", Pattern ?? (object?)EqualTo);
}
