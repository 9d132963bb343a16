namespace LvvSim.Support;

/// <summary>Where runs leave their results, history and tokens, from the working directory.</summary>
internal static class StateFolder
{
    public const string Name = ".lvvsim";

    public static string Results => PathOf("results");

    public static string PathOf(string entry) => Path.Combine(Name, entry);
}
