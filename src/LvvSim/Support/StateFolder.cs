namespace LvvSim.Support;

/// <summary>Where runs leave their results, history and tokens.</summary>
internal sealed record StateFolder(string Root)
{
    /// <summary>In the working directory, unless the setting state_dir names another folder.</summary>
    public const string DefaultName = ".lvvsim";

    public const string Advice = "--state-dir names another folder";

    /// <summary>Holds the latest result of each test.</summary>
    public string Results => PathOf("results");

    public string History => PathOf("history.db");

    public string PathOf(string entry) => Path.Combine(Root, entry);
}
