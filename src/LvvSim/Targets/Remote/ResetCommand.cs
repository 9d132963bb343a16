using CliWrap;
using LvvSim.Support;

namespace LvvSim.Targets.Remote;

/// <summary>Runs the user's own command that resets a board.</summary>
internal static class ResetCommand
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    public static void Run(string command, Func<bool> isAborted)
    {
        // A file rather than a pipe: the command may leave a server running that keeps its output open.
        using var output = new CapturedOutput();
        var shell = OperatingSystem.IsWindows()
            ? Cli.Wrap("cmd.exe").WithArguments($"/d /s /c \"({command}) >\"{output.Path}\" 2>&1\"")
            : Cli.Wrap("/bin/sh")
                .WithArguments(["-c", "exec >\"$1\" 2>&1 </dev/null; eval \"$2\"", "sh", output.Path, command]);
        using var process = new ChildProcess(shell, Stream.Null);
        int? status;
        while ((status = process.AwaitExit(Poll)) is null)
        {
            if (!isAborted())
                continue;
            process.End(withChildren: true);
            throw new SetupException($"the reset command did not end: {command}");
        }

        if (status == 0)
            return;
        var lastLine = Words.Shorten(output.Take(out _).Trim().Split('\n')[^1]);
        throw new SetupException($"the reset command failed with status {status}: {lastLine}");
    }
}
