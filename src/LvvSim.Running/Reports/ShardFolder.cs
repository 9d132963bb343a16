using LvvSim.Support;

namespace LvvSim.Running.Reports;

/// <summary>The results folder of a shard, which has moved since the shard ran.</summary>
/// <param name="file">The shard's file, where it is now.</param>
/// <param name="original">What the shard called the folder. Earlier releases did not say.</param>
internal sealed class ShardFolder(string file, string? original)
{
    private readonly string _now = Path.GetDirectoryName(file)!;
    private readonly string _then = original ?? $"{StateFolder.DefaultName}/results";

    /// <summary>Whatever this names ends up inside the merged report, so it may not lead elsewhere.</summary>
    public string Locate(string relative) =>
        Path.Combine(_now, relative) is var path && Sandbox.Contains(_now, path)
            ? path
            : throw new BadInputException($"{relative} leads out of its folder");

    /// <summary>A text of the shard's, with the paths that its files have here.</summary>
    public string Show(string text) =>
        text.Replace($" {_then}/", $" {Words.ShortPath(_now)}/", StringComparison.Ordinal);
}
