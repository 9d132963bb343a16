using System.IO.Ports;
using LvvSim.Support;

namespace LvvSim.Targets.Remote;

/// <summary>What the system knows of its serial ports.</summary>
internal static class SerialPorts
{
    private const int NoSuchFile = 2,
        NotPermitted = 1,
        AccessDenied = 13,
        Busy = 16;

    /// <summary>Each with its stable name, where it has one.</summary>
    public static List<string> List()
    {
        const string ById = "/dev/serial/by-id";
        var stable = Directory.Exists(ById) ? Directory.GetFiles(ById) : [];
        return
        [
            .. SerialPort
                .GetPortNames()
                .Order(StringComparer.Ordinal)
                .Select(port => Array.Find(stable, link => Real(link) == port) is { } name ? $"{port} ({name})" : port),
        ];
    }

    /// <summary>Keeps two runs off one port. The system's own exclusive mode does not bind root.</summary>
    public static IDisposable? Claim(string device)
    {
        if (OperatingSystem.IsWindows())
            return null;
        var path = Path.Combine(
            Path.GetTempPath(),
            $"lvvsim-{Environment.UserName}{Real(device).Replace('/', '-')}.lock"
        );
        try
        {
            return new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Read,
                FileShare.None,
                0,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new IOException(error.Message, Busy);
        }
    }

    public static string ExplainOpenFailure(string device, Exception error)
    {
        // On Unix every failure to open comes as UnauthorizedAccessException, with errno inside.
        var code = (error.InnerException ?? error).HResult;
        if (
            code == NoSuchFile
            || error is FileNotFoundException
            || (!OperatingSystem.IsWindows() && !File.Exists(device))
        )
            return $"{device} does not exist; the serial ports here are: {Words.List(List())}";
        if (code is AccessDenied or NotPermitted)
            return $"no permission to open {device}; join its group (usually dialout or uucp) and log in again";
        if (code == Busy || (OperatingSystem.IsWindows() && error is UnauthorizedAccessException))
        {
            return $"{device} is busy; close {(OtherUsers(device) is { Length: > 0 } users ? users : "the program that has it open")}";
        }

        return $"cannot use {device} as a serial port: {(error.InnerException ?? error).Message}";
    }

    /// <summary>The other programs that have a device open, as far as Linux shows them to this user.</summary>
    public static string OtherUsers(string device)
    {
        if (!OperatingSystem.IsLinux())
            return "";
        var real = Real(device);
        var users = new List<string>();
        foreach (
            var process in new DirectoryInfo("/proc")
                .EnumerateDirectories()
                .Where(folder => int.TryParse(folder.Name, out var id) && id != Environment.ProcessId)
        )
        {
            try
            {
                if (
                    new DirectoryInfo(process.FullName + "/fd")
                        .EnumerateFileSystemInfos()
                        .Any(file => file.LinkTarget == real)
                )
                {
                    users.Add($"{File.ReadAllText(process.FullName + "/comm").Trim()} (process {process.Name})");
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It has ended, or is someone else's.
            }
        }

        return string.Join(", ", users);
    }

    private static string Real(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(true)!.FullName
            : Path.GetFullPath(path);
}
