using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>The actions and subjects that an app offers to its tests.</summary>
internal sealed class TargetHooks(AgentLink agent)
{
    public void CallAction(string name, string argument) => agent.Make(new ActionMove(name, argument));

    /// <summary>A number or a string.</summary>
    public TestValue ReadSubject(string name) =>
        agent.Ask("subject", SubjectNamed(name).Fields(), reply => TestValueJson.Read(reply.GetProperty("value")));

    public void WriteSubject(string name, string value) => agent.Make(new SubjectMove(SubjectNamed(name), value));

    /// <summary>A subject that the app registered goes before a variable.</summary>
    private SubjectPlace SubjectNamed(string name)
    {
        var found = agent.Symbols.Named(name, isSubject: true);
        if (found.Count == 0 || IsRegistered(name))
            return new(name, Offset: null);
        if (found is [var only])
            return new(name, only.Offset);
        throw new LvvSimException(
            $"the subject {name} could be any of {Words.List(found.Select(variable => variable.Name))}"
        );
    }

    // The app may have registered it since it started.
    private bool IsRegistered(string name) =>
        agent.Info.Subjects.Contains(name)
        || agent.Ask("info", null, reply => reply.Strings("subjects")).Contains(name);

    /// <param name="Offset">That of its variable; null for one that is registered.</param>
    private sealed record SubjectPlace(string Name, int? Offset)
    {
        public JsonFields Fields() => Offset is null ? new() { { "name", Name } } : new() { { "at", Offset } };
    }

    private sealed record ActionMove(string Name, string Argument) : AgentMove("action")
    {
        public override JsonFields Fields() => new() { { "name", Name }, { "argument", Argument } };
    }

    private sealed record SubjectMove(SubjectPlace Subject, string Value) : AgentMove("subject")
    {
        public override JsonFields Fields() => Subject.Fields().With("value", Value);
    }
}
