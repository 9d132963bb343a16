using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LvvSim.Support;

/// <summary>Ends a process and all that it starts when this is disposed, or when its owner dies.</summary>
internal sealed partial class WindowsJob : IDisposable
{
    private const int ExtendedLimits = 9;
    private const int KillOnClose = 0x2000;

    // Of JOBOBJECT_EXTENDED_LIMIT_INFORMATION, in 32-bit words.
    private const int FlagsAt = 4;
    private static readonly int LimitsSize = Environment.Is64BitProcess ? 36 : 28;

    private readonly SafeWaitHandle _job = CreateJobObjectW(0, 0);

    public WindowsJob(Process process)
    {
        var limits = new int[LimitsSize];
        limits[FlagsAt] = KillOnClose;
        SetInformationJobObject(_job, ExtendedLimits, limits, limits.Length * sizeof(int));
        try
        {
            AssignProcessToJobObject(_job, process.SafeHandle);
        }
        catch (InvalidOperationException)
        {
            // It has ended already.
        }
    }

    public void Dispose() => _job.Dispose();

    [LibraryImport("kernel32")]
    private static partial SafeWaitHandle CreateJobObjectW(nint attributes, nint name);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool SetInformationJobObject(
        SafeWaitHandle job,
        int kind,
        ReadOnlySpan<int> value,
        int size
    );

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool AssignProcessToJobObject(SafeWaitHandle job, SafeProcessHandle process);
}
