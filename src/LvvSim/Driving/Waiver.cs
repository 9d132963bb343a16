using LvvSim.Support;

namespace LvvSim.Driving;

/// <summary>Findings of the audit, or faults of the app, that are accepted.</summary>
/// <param name="Kind">The name of a rule or of a fault; "*" is any rule.</param>
/// <param name="Scope">A selector, or for a logged error a part of its text. Null is everything.</param>
internal sealed record Waiver(string Kind, string? Scope)
{
    public const string ErrorLog = "error-log";
    public const string StalePixels = "stale-pixels";
    private const string AnyRule = "*";

    /// <summary>Reads "kind" or "kind:scope".</summary>
    public static Waiver Parse(string text)
    {
        var parts = text.Split(':', 2);
        string[] kinds = [.. Enum.GetValues<AuditRule>().Select(rule => rule.Name()), ErrorLog, StalePixels];
        return parts[0] == AnyRule || kinds.Contains(parts[0])
            ? new(parts[0], parts.ElementAtOrDefault(1))
            : throw new BadInputException(
                $"unknown audit rule {Words.Quote(parts[0])}; a waiver takes {Words.List(kinds)}"
            );
    }

    public bool Covers(AuditRule rule) => Kind == AnyRule || Kind == rule.Name();

    public bool Excuses(string errorLine) =>
        Kind == ErrorLog && errorLine.Contains(Scope ?? "", StringComparison.Ordinal);
}
