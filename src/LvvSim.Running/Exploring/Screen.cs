namespace LvvSim.Running.Exploring;

/// <summary>A screen that has been reached, told from others by what can be operated on it.</summary>
internal sealed class Screen(int number, string title, byte[] png, List<PacedStep> path)
{
    public int Number => number;

    public string Title => title;

    public byte[] Png => png;

    /// <summary>The shortest known way here from a fresh start.</summary>
    public List<PacedStep> Path { get; set; } = path;

    public HashSet<string> Untried { get; } = [];

    /// <summary>The keys of the usual things to do to its widgets.</summary>
    public HashSet<string> Entries { get; } = [];

    public int Options { get; set; }

    /// <summary>How many of its widgets have led to a screen of LVGL that was not known.</summary>
    public int Discoveries { get; set; }

    public int Returns { get; set; }
}
