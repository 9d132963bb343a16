using System.Diagnostics;
using LvvSim.Support;

namespace LvvSim.Targets.Remote;

/// <summary>Runs the user's own command that resets a board.</summary>
internal static class ResetCommand
{
    public static void Run(string command, Func<string?> abortReason)
    {
        // A file rather than a pipe: the command may leave a server running that keeps its output open.
        using var output = new CapturedOutput();
        using var process = Process.Start(
            OperatingSystem.IsWindows()
                ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"({command}) >\"{output.Path}\" 2>&1\"")
                : new ProcessStartInfo(
                    "/bin/sh",
                    ["-c", "exec >\"$1\" 2>&1 </dev/null; eval \"$2\"", "sh", output.Path, command]
                )
        )!;
        while (!process.WaitForExit(50))
        {
            if (abortReason() is null)
                continue;
            process.Kill(entireProcessTree: true);
            throw new SetupException($"the reset command did not end: {command}");
        }

        if (process.ExitCode != 0)
            throw new SetupException(
                $"the reset command failed with status {process.ExitCode}: {Words.Shorten(output.Take(out _).Trim().Split('\n')[^1])}"
            );
    }
}
