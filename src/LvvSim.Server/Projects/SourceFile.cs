namespace LvvSim.Server.Projects;

/// <summary>A test file or a flow.</summary>
internal record SourceFile(string Id, string ProjectId, string Name, string Path, string UpdatedAt);

/// <summary>A file with what it holds.</summary>
/// <param name="Revision">Sent back with an edit, it keeps that from overwriting a newer one.</param>
internal sealed record SourceCode(
    string Id,
    string ProjectId,
    string Name,
    string Path,
    string UpdatedAt,
    string Code,
    string Revision
) : SourceFile(Id, ProjectId, Name, Path, UpdatedAt);

/// <summary>A test file with its last run, if it has had one.</summary>
internal sealed record TestFile(
    string Id,
    string ProjectId,
    string Name,
    string Path,
    string UpdatedAt,
    string? LastRunStatus,
    long? LastRunDurationMs,
    string? LastRunAt
) : SourceFile(Id, ProjectId, Name, Path, UpdatedAt);
