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
            ? ForWindows(command, output.Path)
            : Cli.Wrap("/bin/sh")
                .WithArguments(["-c", "exec >\"$1\" 2>&1 </dev/null; eval \"$2\"", "sh", output.Path, command]);
        try
        {
            Await(shell, command, output, isAborted);
        }
        finally
        {
            File.Delete(BatchFor(output.Path));
        }
    }

    private static string BatchFor(string output) => output + ".cmd";

    /// <summary>
    /// A batch file sends the output of a whole command line to one place; parentheses would end at those of a path. The
    /// command comes in a variable, because such a file is not read as Unicode.
    /// </summary>
    private static Command ForWindows(string command, string output)
    {
        const string Variable = "LVVSIM_RESET_COMMAND";
        File.WriteAllText(BatchFor(output), $"@echo off\r\n%{Variable}%\r\nexit /b %errorlevel%\r\n");
        return Cli.Wrap("cmd.exe")
            .WithArguments($"/d /s /c \"\"{BatchFor(output)}\" >\"{output}\" 2>&1\"")
            .WithEnvironmentVariables(variables =>
                variables.Set(Variable, Environment.ExpandEnvironmentVariables(command))
            );
    }

    private static void Await(Command shell, string command, CapturedOutput output, Func<bool> isAborted)
    {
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
