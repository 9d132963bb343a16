using LvvSim.Driving;

namespace LvvSim.Steps;

/// <summary>The name of the profile that the test runs under, or null.</summary>
internal sealed record ReadProfile : Query<string?>
{
    public override string? Read(Session session) => session.Options.Profile;

    public override PythonCall ToPython() => PythonCall.Ui.Property("profile");
}
