using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>The actions and subjects that an app offers to its tests.</summary>
internal sealed class TargetHooks(AgentLink agent)
{
    public void CallAction(string name, string argument) =>
        agent.Do("action", new() { { "name", name }, { "argument", argument } });

    /// <summary>A number or a string.</summary>
    public JsonElement ReadSubject(string name) =>
        agent.Ask("subject", SubjectNamed(name), reply => reply.GetProperty("value"));

    public void WriteSubject(string name, string value) => agent.Do("subject", SubjectNamed(name).With("value", value));

    /// <summary>A subject that the app registered goes before a variable.</summary>
    private JsonFields SubjectNamed(string name)
    {
        var found = agent.Symbols.Named(name, isSubject: true);
        if (found.Count == 0 || IsRegistered(name))
            return new() { { "name", name } };
        if (found is [var only])
            return new() { { "at", only.Offset } };
        throw new LvvSimException(
            $"the subject {name} could be any of {Words.List(found.Select(variable => variable.Name))}"
        );
    }

    // The app may have registered it since it started.
    private bool IsRegistered(string name) =>
        agent.Info.Subjects.Contains(name)
        || agent.Ask("info", null, reply => reply.Strings("subjects")).Contains(name);
}
