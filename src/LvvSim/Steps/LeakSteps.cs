using LvvSim.Driving;

namespace LvvSim.Steps;

/// <summary>The start of assert_no_leak. Its three steps lie around a block of the test, so no one call writes them.</summary>
internal sealed record RequireMemory : Command
{
    protected override void Perform(Session session) => session.PrepareLeakCheck();

    public override PythonCall? ToPython() => null;
}

internal sealed record ReadFreeMemory : Query<long>
{
    public override long Read(Session session) => session.BeginLeakCheck();

    public override PythonCall? ToPython() => null;
}

/// <summary>Gives how many more repeats it needs before it is taken again, or 0.</summary>
internal sealed record ExpectNoLeak(
    long FreeBefore,
    int Repeats,
    int Tolerance = LeakCheck.DefaultTolerance,
    bool MayRepeat = false
) : Query<int>
{
    public override void Validate()
    {
        if (Repeats < 1)
            throw new BadInputException("repeats must be at least 1");
    }

    public override int Read(Session session) => session.ExpectNoLeak(FreeBefore, Repeats, Tolerance, MayRepeat);

    public override PythonCall? ToPython() => null;
}
