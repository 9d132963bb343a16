using System.IO.Enumeration;
using System.Runtime.InteropServices;
using LvvSim.Support;

namespace LvvSim.Worker;

/// <summary>
/// Notices what an app did to the process that unloading it would not undo: threads that would run on in
/// unmapped code, open files and sockets, running children, a changed folder or environment. Such a worker
/// is replaced.
/// </summary>
internal sealed unsafe class ProcessTraces
{
    private readonly string _clean;
    private (string Listing, int Foreign) _threads,
        _files;

    public ProcessTraces() => _clean = Describe();

    public bool AppLeftSome() => !OperatingSystem.IsLinux() || HasChildren() || Describe() != _clean;

    /// <summary>Also clears away the children that have ended.</summary>
    private static bool HasChildren()
    {
        const int NoHang = 1;
        int ended;
        do ended = Posix.WaitForChild(-1, out _, NoHang);
        while (ended > 0);
        return ended == 0;
    }

    /// <summary>Looking into each entry is slow, so that is done only when the listing has changed.</summary>
    private static int Count(string folder, Func<string, bool> isForeign, ref (string Listing, int Foreign) last)
    {
        List<string> names =
        [
            .. new FileSystemEnumerable<string>(
                folder,
                (ref entry) => entry.FileName.ToString(),
                new() { AttributesToSkip = 0 }
            ),
        ];
        var listing = string.Join(' ', names);
        if (listing != last.Listing)
            last = (listing, names.Count(isForeign));
        return last.Foreign;
    }

    private string Describe()
    {
        if (!OperatingSystem.IsLinux())
            return "";
        var threads = Count("/proc/self/task", IsForeignThread, ref _threads);
        // Not /proc/self/fd, whose every link .NET would follow to list it.
        var files = Count("/proc/self/fdinfo", IsForeignFile, ref _files);
        var environment = 0L;
        for (
            var entry = *(nint**)NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "environ");
            entry != null && *entry != 0;
            entry++
        )
        {
            environment += *entry;
        }

        return $"{threads} {files} {environment} {Environment.CurrentDirectory}";
    }

    // The runtime opens assemblies as it goes; those are not the app's. A simulated descriptor holds only a number.
    private static bool IsForeignFile(string descriptor) =>
        new FileInfo("/proc/self/fd/" + descriptor).LinkTarget is { } target
        && !target.EndsWith(".dll", StringComparison.Ordinal)
        && !target.StartsWith("/memfd:lvvsim-descriptor", StringComparison.Ordinal);

    private static bool IsForeignThread(string task)
    {
        try
        {
            return !File.ReadAllBytes($"/proc/self/task/{task}/comm").AsSpan().StartsWith(".NET"u8);
        }
        catch (IOException)
        {
            return false;
        }
    }
}
