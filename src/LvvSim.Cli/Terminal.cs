using System.Text;
using System.Text.RegularExpressions;
using Spectre.Console;

namespace LvvSim.Cli;

internal enum Tone
{
    Plain,
    Good,
    Bad,
    Warning,
    Faint,
}

/// <summary>Console output: coloured on a terminal, plain and unwrapped in a log. Users' text is never markup.</summary>
internal static partial class Terminal
{
    public static readonly bool IsInteractive =
        !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    // The runner of GitHub Actions reads commands from all that a job prints.
    private static readonly bool IsReadForCommands =
        Environment.GetEnvironmentVariable("GITHUB_ACTIONS") == "true"
        || Array.Exists(Environment.GetCommandLineArgs(), word =>
            word.StartsWith("--github", StringComparison.Ordinal)
        );

    private static readonly Lazy<Stream> Output = new(Console.OpenStandardOutput);

    public static void Line(string text = "", Tone tone = Tone.Plain) => Line("", Tone.Plain, text, tone);

    public static void Line(string label, Tone labelTone, string text, Tone tone = Tone.Plain)
    {
        if (IsInteractive)
            WriteStyled(label, labelTone, Harmless(text), tone);
        else
            Output.Value.Write(Encoding.UTF8.GetBytes(label + Harmless(text) + "\n"));
    }

    /// <summary>A line that GitHub Actions is meant to obey.</summary>
    public static void WorkflowCommand(string command) =>
        Output.Value.Write(Encoding.UTF8.GetBytes(Printable(command) + "\n"));

    /// <summary>Writes without ending the line.</summary>
    public static void Prompt(string text) => Output.Value.Write(Encoding.UTF8.GetBytes(Harmless(text)));

    public static void Error(string message) => Console.Error.WriteLine("lvvsim: " + Harmless(message));

    /// <summary>Runs <paramref name="work"/> above a spinner, whose text it may set.</summary>
    public static T WithStatus<T>(Func<Action<string>, T> work) => IsInteractive ? WithSpinner(work) : work(_ => { });

    private static T WithSpinner<T>(Func<Action<string>, T> work) =>
        AnsiConsole.Status().Start("starting", status => work(text => status.Status(Markup.Escape(Harmless(text)))));

    private static void WriteStyled(string label, Tone labelTone, string text, Tone tone) =>
        AnsiConsole.Write(new Paragraph().Append(label, StyleOf(labelTone)).Append(text + "\n", StyleOf(tone)));

    private static Style StyleOf(Tone tone) =>
        tone switch
        {
            Tone.Good => new(Color.Green),
            Tone.Bad => new(Color.Red),
            Tone.Warning => new(Color.Yellow),
            Tone.Faint => new(decoration: Decoration.Dim),
            _ => Style.Plain,
        };

    public static string Harmless(string text) =>
        IsReadForCommands ? WithoutCommands(Printable(text)) : Printable(text);

    /// <summary>A command is "::" at the start of a line, or "##[" anywhere in one.</summary>
    private static string WithoutCommands(string text) =>
        CommandStart().Replace(text, @"$1\x3a:").Replace("##[", @"##\x5b", StringComparison.Ordinal);

    [GeneratedRegex(@"^(\s*)::", RegexOptions.Multiline)]
    private static partial Regex CommandStart();

    /// <summary>A label or a log line must not be able to move the cursor or recolour a result.</summary>
    private static string Printable(string text) =>
        text.Any(IsControl)
            ? string.Concat(text.Select(letter => IsControl(letter) ? $"\\x{(int)letter:x2}" : letter.ToString()))
            : text;

    private static bool IsControl(char letter) => char.IsControl(letter) && letter is not ('\n' or '\t');
}
