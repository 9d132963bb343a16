using System.CommandLine;
using System.Runtime.InteropServices;
using LvvSim.Support;

namespace LvvSim.Cli;

/// <summary>
/// The command that is compiled ahead of time leaves out the servers: ASP.NET would triple its build, and they start
/// only once. For those it becomes the command that runs on .NET's runtime.
/// </summary>
internal static class ManagedTool
{
    /// <summary>Replaces this process, which keeps its id, its streams and its arguments. It returns only by throwing.</summary>
    public static void TakeOver(ParseResult _)
    {
        const string Name = "LvvSim.Cli";
        // Without a runtime beside it, the assembly's own program would not look for one on the PATH.
        var program = Installation.HasOwnRuntime ? Installation.Command(Name, Name) : Installation.Command(Name);
        Posix.Execute(program[0], [.. program, .. Environment.GetCommandLineArgs()[1..], null]);
        throw new SetupException($"cannot start {program[0]}: {Marshal.GetLastPInvokeErrorMessage()}");
    }
}
