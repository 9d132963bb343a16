using System.Runtime.InteropServices;

namespace LvvSim.Worker;

/// <summary>
/// Notices what an app did to the process that unloading it would not undo: threads that would run on in
/// unmapped code, open files and sockets, a changed folder or environment. Such a worker is replaced.
/// </summary>
internal sealed unsafe class ProcessTraces
{
    private readonly string _clean = Describe();

    public bool AppLeftSome() => !OperatingSystem.IsLinux() || Describe() != _clean;

    private static string Describe()
    {
        if (!OperatingSystem.IsLinux()) return "";
        var threads = Directory.GetDirectories("/proc/self/task").Count(IsForeignThread);
        // The runtime opens assemblies as it goes; those are not the app's.
        var files = Directory.GetFileSystemEntries("/proc/self/fd").Count(entry =>
            new FileInfo(entry).LinkTarget is { } target && !target.EndsWith(".dll", StringComparison.Ordinal));
        var environment = 0L;
        for (var entry = *(nint**)NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "environ"); entry != null && *entry != 0; entry++)
        {
            environment += *entry;
        }

        return $"{threads} {files} {environment} {Environment.CurrentDirectory}";
    }

    private static bool IsForeignThread(string task)
    {
        try
        {
            return !File.ReadAllBytes(task + "/comm").AsSpan().StartsWith(".NET"u8);
        }
        catch (IOException)
        {
            return false;
        }
    }
}
