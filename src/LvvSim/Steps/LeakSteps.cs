using LvvSim.Driving;

namespace LvvSim.Steps;

/// <summary>The start of assert_no_leak. Its three steps lie around a block of the test, so no one call writes them.</summary>
internal sealed record RequireMemory : Command
{
    protected override void Perform(Session session) => session.RequireMemory();

    public override PythonCall? ToPython() => null;
}

internal sealed record ReadFreeMemory : Query<long>
{
    public override long Read(Session session) => session.FreeMemory();

    public override PythonCall? ToPython() => null;
}

internal sealed record ExpectNoLeak(long FreeBefore, int Repeats, int Tolerance = LeakCheck.DefaultTolerance) : Command
{
    public override void Validate()
    {
        if (Repeats < 1)
            throw new BadInputException("repeats must be at least 1");
    }

    protected override void Perform(Session session) => session.ExpectNoLeak(FreeBefore, Repeats, Tolerance);

    public override PythonCall? ToPython() => null;
}
