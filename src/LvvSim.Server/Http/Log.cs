using Microsoft.Extensions.Logging;

namespace LvvSim.Server.Http;

internal static partial class Log
{
    [LoggerMessage(LogLevel.Error, "internal error in {Place}")]
    public static partial void InternalError(this ILogger logger, string place, Exception error);

    [LoggerMessage(LogLevel.Warning, "the target {Target} is down: {Cause}")]
    public static partial void TargetDown(this ILogger logger, string target, string cause);

    [LoggerMessage(LogLevel.Warning, "no schedule runs: {Cause}")]
    public static partial void NoSchedules(this ILogger logger, string cause);

    [LoggerMessage(LogLevel.Warning, "the schedule {Name} did not run: {Cause}")]
    public static partial void ScheduleFailed(this ILogger logger, string name, string cause);
}
