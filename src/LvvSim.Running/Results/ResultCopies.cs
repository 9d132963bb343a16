using LvvSim.Support;

namespace LvvSim.Running.Results;

/// <summary>A run's own folder, and the results folder that holds copies of its files.</summary>
internal sealed record ResultCopies(string Own, string Latest)
{
    /// <summary>Names the copies in a text for people, because their paths are the same from run to run.</summary>
    public string Show(string text) =>
        text.Replace(Words.ShortPath(Own) + "/", Words.ShortPath(Latest) + "/", StringComparison.Ordinal);
}
