using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>Turns the end of a worker into a cause and a place in the app's source.</summary>
internal static class CrashReport
{
    private const string StackMarker = "\nlvvsim-stack:\n";
    private const int ShownFrames = 6;

    /// <summary>Takes the stack that lvs_crash.c wrote out of <paramref name="output"/>.</summary>
    public static string Explain(string app, int status, string? abortReason, ref string output)
    {
        var at = output.LastIndexOf(StackMarker, StringComparison.Ordinal);
        var stack = at < 0 ? [] : output[(at + StackMarker.Length)..].Split('\n');
        if (at >= 0)
            output = output[..at];

        var cause = abortReason
            ?? (status - 128) switch
            {
                11 => "the app crashed with a segmentation fault (SIGSEGV)",
                7 or 10 => "the app crashed with a bus error (SIGBUS)",
                8 => "the app crashed with an arithmetic error, such as a division by zero (SIGFPE)",
                4 or 5 => "the app crashed with an illegal instruction or a trap",
                6 => "the app aborted (SIGABRT): a failed assert(), an uncaught C++ exception or a damaged heap",
                9 => "the app's process was killed (SIGKILL), perhaps for using too much memory",
                _ => $"the app called exit({status})",
            };
        return Describe(app, cause, stack);
    }

    /// <summary>Puts names to the stack with which the platform ends the text of a failure.</summary>
    public static string NameStack(string app, string failure) =>
        failure.Split(StackMarker, 2) is [var cause, var stack] ? Describe(app, cause, stack.Split('\n')) : failure;

    private static string Describe(string app, string cause, string[] lines)
    {
        // Frames end with an address in brackets. The other lines name the task and the last fakes.
        var isFrame = lines.Where(line => line != "").ToLookup(line => line.EndsWith(']'));
        var all = Name(app, [.. isFrame[true]]).ToList();
        // Deep in LVGL, the app's own call is the line that matters.
        var own = all.Take(ShownFrames).All(IsLvgl) ? all.Skip(ShownFrames).Where(frame => !IsLvgl(frame)).Take(1) : [];
        var frames = all.Take(ShownFrames).Concat(own).Select(frame => "at " + frame);
        return string.Join('\n', [cause, .. frames, .. isFrame[false]]);
    }

    private static bool IsLvgl(string frame) =>
        frame.StartsWith("lv_", StringComparison.Ordinal) || frame.Contains("/lv_", StringComparison.Ordinal);

    private static bool IsOwn(string[] frame) => frame[1].Contains("/lvs_", StringComparison.Ordinal);

    private static IEnumerable<string> Name(string app, string[] stack)
    {
        // Frames read "/path/libapp.so(+0x1a2b)[0x7f...]". The first is the signal handler's own.
        // The platform lists only the app's frames, as "app(+0x1a2b)[0]".
        var prefix = Path.GetFileName(app) + "(+0x";
        var offsets = new List<string>();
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
            offsets.Add($"0x{(i > 2 ? offset - 1 : offset):x}");
        }

        if (offsets.Count == 0)
            return [];
        try
        {
            using var tool = Process.Start(
                new ProcessStartInfo("addr2line", ["-C", "-f", "-i", "-e", app, .. offsets])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            return
            [
                .. tool
                    .StandardOutput.ReadToEnd()
                    .Split('\n')
                    .Chunk(2)
                    .Where(pair => pair.Length == 2)
                    .Where(pair => !IsOwn(pair))
                    .Select(pair =>
                        pair[1].StartsWith('/') ? $"{pair[0]} ({Words.ShortPath(pair[1].Split(" (")[0])})" : pair[0]
                    ),
            ];
        }
        catch (Win32Exception)
        {
            return offsets.Select(offset => $"{Path.GetFileName(app)}+{offset} (install addr2line for names)");
        }
    }
}
