namespace LvvSim.Cli;

internal static class ExitStatus
{
    public const int Passed = 0,
        Failed = 1;

    /// <summary>Wrong usage or set-up, no tests, or no target.</summary>
    public const int Unusable = 2;

    public const int Interrupted = 130;
}
