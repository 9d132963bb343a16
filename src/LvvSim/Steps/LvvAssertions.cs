using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Steps;

internal sealed record LvvAssertVisible(string Name) : LvvCommand
{
    protected override void Perform(Session session) => session.ExpectVisible(LvvRules.Named(Name), TimeSpan.Zero);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("assert_visible", Name);
}

internal sealed record LvvAssertHidden(string Name) : LvvCommand
{
    protected override void Perform(Session session) => session.ExpectHidden(LvvRules.Named(Name), TimeSpan.Zero);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("assert_hidden", Name);
}

internal sealed record LvvAssertValue(string Name, string Property, string Text) : LvvCommand
{
    protected override void Perform(Session session) =>
        session.ExpectProperty(LvvRules.Named(Name), Property, Condition.TextEqualTo(Text), false, TimeSpan.Zero);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("assert_value", Name, Property, Text);
}

internal sealed record LvvAssertThat(
    string Name,
    string Property,
    TextPattern? Pattern = null,
    double? Min = null,
    double? Max = null
) : LvvCommand
{
    public override void Validate()
    {
        if (Min.HasValue != Max.HasValue || Min.HasValue == Pattern is not null)
            throw new BadInputException("give a pattern, or min and max");
    }

    protected override void Perform(Session session)
    {
        var condition = Pattern?.ConditionIn(session) ?? Condition.Between(Min!.Value, Max!.Value);
        session.ExpectProperty(LvvRules.Named(Name), Property, condition, false, TimeSpan.Zero);
    }

    public override PythonCall ToPython() =>
        Pattern is null
            ? PythonCall.Lvv.Call("assert_range", Name, Property, Min, Max)
            : PythonCall.Lvv.Call("assert_match", Name, Property, Pattern.Source);
}

internal sealed record LvvAssertTruth(string Name, string Property, bool Truth = false) : LvvCommand
{
    protected override void Perform(Session session)
    {
        var (word, digit) = Truth ? ("true", "1") : ("false", "0");
        var condition = new Condition(word, value => value.PlainText == word || value.PlainText == digit);
        session.ExpectProperty(LvvRules.Named(Name), Property, condition, false, TimeSpan.Zero);
    }

    public override PythonCall ToPython() =>
        PythonCall.Lvv.Call(Truth ? "assert_true" : "assert_false", Name, Property);
}

internal sealed record LvvAssertTree(string Reference, string Root = "", bool Geometry = false, int Tolerance = 0)
    : LvvCommand
{
    protected override void Perform(Session session)
    {
        var snapshots = new TreeSnapshots(session, Root == "" ? null : LvvRules.Named(Root), Geometry, Tolerance);
        snapshots.Expect(session.Options.References.PathOf(Reference), TimeSpan.Zero);
    }

    public override PythonCall ToPython() => PythonCall.Lvv.Call("assert_tree", Reference, Root, Geometry, Tolerance);
}

internal sealed record LvvSaveTree(string Path, bool Geometry = false) : FileCommand(Path)
{
    public override object? Run(Session session) => base.Run(session) ?? true;

    protected override void Perform(Session session) => new TreeSnapshots(session, null, Geometry, 0).Save(Path);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("save_tree", Path, Geometry);
}

/// <param name="Check">False when the script only asks, so that a difference does not fail it.</param>
internal sealed record LvvCompareScreenshot(
    string Reference,
    double? Threshold = null,
    IReadOnlyList<Region>? Ignore = null,
    bool Check = true
) : Query<bool>
{
    internal override bool IsReplayed => true;

    public override bool Read(Session session)
    {
        var shot = new Shot
        {
            Tolerance = new(Threshold ?? session.Options.Threshold, LvvRules.ColorTolerance),
            Ignore = Region.Boxes(Ignore),
        };
        var result = session.Compare(session.Options.References.PathOf(Reference), shot, mayWrite: Check);
        // "It differs" is no answer about a reference that is not there.
        if (!result.Passed && (Check || result.Expected is null))
            session.DeferredFailures.Add(session.Explain(result));
        if (result is { Passed: true, Difference: { Pixels: > 0 } slight } && Check)
            session.Notes.Add(
                $"{Words.Count(slight.Pixels, "pixel")} differ from {Words.ShortPath(result.Reference)}, which the threshold allows"
            );
        if (result.Passed)
            result.Actual.Recycle();
        return result.Passed;
    }

    public override PythonCall ToPython() =>
        PythonCall
            .Lvv.Call("screenshot_compare_ex", Reference)
            .Named("threshold", Threshold)
            .Named("ignore", Ignore)
            .Named("check", Check, usual: true);
}
