using System.Globalization;

namespace LvvSim.Targets.Native;

/// <summary>Turns the end of an app into a cause and a place in the app's source.</summary>
internal static class CrashReport
{
    private const string StackMarker = "\nlvvsim-stack:\n";
    private const string CauseMarker = "lvvsim-cause: ";
    private const string SignalMarker = "lvvsim-signal: ";

    /// <summary>What a signal's number is added to in an exit status.</summary>
    private const int SignalStatus = 128;
    private const int ShownFrames = 6;
    private const int WindowsStackOverflow = unchecked((int)0xC00000FD);

    /// <summary>Takes the stack that lvs_crash.c wrote out of <paramref name="output"/>.</summary>
    public static Loss Explain(string app, int status, Loss? abortReason, ref string output)
    {
        var at = output.LastIndexOf(StackMarker, StringComparison.Ordinal);
        var stack = at < 0 ? [] : output[(at + StackMarker.Length)..].Split('\n');
        if (at >= 0)
            output = output[..at];

        var summary = SummaryOf(status);
        if (Array.Find(stack, line => line.StartsWith(CauseMarker, StringComparison.Ordinal)) is { } cause)
            (summary, stack) = (cause[CauseMarker.Length..], Array.FindAll(stack, line => line != cause));
        return Describe(app, abortReason ?? new(LossCause.Crash, summary), stack);
    }

    /// <summary>Puts names to the stack that ends the text of a failure, or of a crash in this process.</summary>
    public static Loss NameStack(string app, Loss loss)
    {
        if (loss.Summary.Split(StackMarker, 2) is not [var summary, var stack])
            return loss;
        if (summary.Split(SignalMarker) is ["", var signal])
            summary = SummaryOf(SignalStatus + int.Parse(signal, CultureInfo.InvariantCulture));
        return Describe(app, loss with { Summary = summary }, stack.Split('\n'));
    }

    private static string SummaryOf(int status) =>
        (status - SignalStatus) switch
        {
            11 => "the app crashed with a segmentation fault (SIGSEGV)",
            7 or 10 => "the app crashed with a bus error (SIGBUS)",
            8 => "the app crashed with an arithmetic error, such as a division by zero (SIGFPE)",
            4 or 5 => "the app crashed with an illegal instruction or a trap",
            6 => "the app aborted (SIGABRT): a failed assert(), an uncaught C++ exception or a damaged heap",
            9 => "the app's process was killed (SIGKILL), perhaps for using too much memory",
            _ when status == WindowsStackOverflow => "the app crashed with a stack overflow",
            _ when status < 0 => $"the app crashed with the Windows exception 0x{status:X8}",
            _ => $"the app called exit({status})",
        };

    private static Loss Describe(string app, Loss loss, string[] lines)
    {
        // Frames end with an address in brackets. The other lines name the task and the last fakes.
        var isFrame = lines.Where(line => line != "").ToLookup(line => line.EndsWith(']'));
        var all = Name(app, [.. isFrame[true]]).ToList();
        var shown = all.Take(ShownFrames).ToList();
        // Deep in LVGL, the app's own call is the line that matters.
        if (!shown.Exists(entry => entry.IsOwn))
            shown.AddRange(all.Where(entry => entry.IsOwn).Take(1));
        return loss with { Stack = shown, Context = [.. loss.Context, .. isFrame[false]] };
    }

    private static IEnumerable<StackEntry> Name(string app, string[] stack)
    {
        // Frames read "/path/libapp.so(+0x1a2b)[0x7f...]". The first is the signal handler's own.
        // The platform lists only the app's frames, as "app(+0x1a2b)[0]".
        var prefix = Path.GetFileName(app) + "(+0x";
        var offsets = new List<long>();
        for (var i = 1; i < stack.Length; i++)
        {
            if (
                stack[i].Split(stack[i].EndsWith(")[0]", StringComparison.Ordinal) ? "(+0x" : prefix)
                is not [_, var rest]
            )
                continue;
            if (
                !long.TryParse(rest.Split(')')[0], NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var offset)
            )
                continue;
            // Past the frame that faulted, addresses point behind their call.
            offsets.Add(i > 2 ? offset - 1 : offset);
        }

        return offsets.Count == 0 ? [] : FrameNames.Of(app, offsets);
    }
}
