using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

internal sealed record LvvClick(string Name) : LvvCommand
{
    protected override void Perform(Session session) => session.Click(LvvRules.Named(Name), null);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("click", Name);
}

/// <summary>LVV's scripts press keys with nothing focused, and pass; here they pass with a note.</summary>
internal sealed record LvvKey(string Key) : LvvCommand
{
    /// <summary>Says why the key went nowhere, or null if it was taken.</summary>
    public string? TryPress(Session session)
    {
        try
        {
            session.Target.Input.Key(Gestures.KeyName(Key));
            return null;
        }
        catch (LvvSimException error) when (TargetInput.IsLackOfFocus(error))
        {
            return $"the key {Key} went nowhere: {error.Message}";
        }
    }

    protected override void Perform(Session session)
    {
        if (TryPress(session) is { } nowhere)
            session.Notes.Add(nowhere);
    }

    public override PythonCall ToPython() => PythonCall.Lvv.Call("key", Key);
}

internal sealed record LvvSync : LvvCommand
{
    protected override void Perform(Session session) => session.Target.Clock.Sync();

    public override PythonCall ToPython() => PythonCall.Lvv.Call("sync");
}

internal sealed record LvvSetLogCapture(bool On = false) : LvvCommand
{
    protected override void Perform(Session session) => session.Logs.SetCapture(On);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("set_log_capture", On);
}

internal sealed record LvvLoadObjectMap(string Path) : Query<int>
{
    internal override bool IsReplayed => true;

    public override int Read(Session session)
    {
        var read = TestValue.Of(TextFile.ReadJson(Path));
        if (read is not TableValue map || map.Members.Any(entry => entry.Value is not TextValue))
            throw new LvvSimException($"{Path} must be a JSON object of alias to name");
        foreach (var (alias, name) in map.Members)
            session.Aliases[alias] = name.PlainText;
        return map.Members.Count;
    }

    public override PythonCall ToPython() => PythonCall.Lvv.Call("load_object_map", Path);
}

internal sealed record LvvWaitFor(string Name, [property: JsonPropertyName("timeout_ms")] TimeSpan? Timeout = null)
    : LvvCommand
{
    protected override void Perform(Session session) =>
        session.ExpectVisible(LvvRules.Named(Name), Timeout, ErrorKind.Timeout);

    public override PythonCall ToPython() => PythonCall.Lvv.Call("wait_for", Name).Optional(Timeout);
}

internal sealed record LvvWaitUntil(
    string Name,
    string Property,
    string Text,
    [property: JsonPropertyName("timeout_ms")] TimeSpan? Timeout = null
) : LvvCommand
{
    protected override void Perform(Session session) =>
        session.ExpectProperty(
            LvvRules.Named(Name),
            Property,
            Condition.TextEqualTo(Text),
            false,
            Timeout,
            ErrorKind.Timeout
        );

    public override PythonCall ToPython() => PythonCall.Lvv.Call("wait_until", Name, Property, Text).Optional(Timeout);
}
