using System.Runtime.InteropServices;

namespace LvvSim.Support;

/// <summary>The few C library calls that .NET has no API for.</summary>
internal static partial class Posix
{
    public const int SigQuit = 3,
        SigKill = 9,
        SigAlarm = 14;

    /// <summary>Keeps a file descriptor from the programs that this process starts.</summary>
    public static void CloseOnExecute(int descriptor) =>
        _ = Control(descriptor, OperatingSystem.IsLinux() ? 0x5451u : 0x20006601u);

    [LibraryImport("libc", EntryPoint = "kill")]
    public static partial int Kill(int process, int signal);

    /// <summary>Returns only if it fails. The arguments end with null.</summary>
    [LibraryImport("libc", EntryPoint = "execvp", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    public static partial void Execute(string program, string?[] arguments);

    [LibraryImport("libc", EntryPoint = "getppid")]
    public static partial int ParentProcess();

    [LibraryImport("libc", EntryPoint = "setsid")]
    public static partial int LeadSession();

    [LibraryImport("libc", EntryPoint = "waitpid")]
    public static partial int WaitForChild(int process, out int status, int options);

    /// <summary>Linux only.</summary>
    [LibraryImport("libc", EntryPoint = "prctl")]
    public static partial int ControlProcess(int option, nint second, nint third, nint fourth, nint fifth);

    /// <summary>For the requests that take no argument.</summary>
    [LibraryImport("libc", EntryPoint = "ioctl")]
    public static partial int Control(int descriptor, nuint request);

    [LibraryImport("libc", EntryPoint = "dup")]
    public static partial int Duplicate(int descriptor);

    [LibraryImport("libc", EntryPoint = "dup2")]
    public static partial int Duplicate(int descriptor, int into);

    [LibraryImport("libc", EntryPoint = "write")]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> data, nint size);
}
