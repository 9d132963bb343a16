using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LvvSim.Worker;

/// <summary>Windows keeps the standard streams three times: as handles, and in each of its two C runtimes.</summary>
internal static unsafe partial class WindowsStreams
{
    private const int SameAccess = 2;
    private const int Text = 0x4000;

    // The handle of descriptor N is STD_INPUT_HANDLE - N.
    private const int StandardInput = -10;

    // MinGW links to the first by default, and MSVC to the second.
    private static readonly string[] Runtimes = ["msvcrt.dll", "ucrtbase.dll"];

    /// <summary>Moves the channel off the standard streams, and sends those to the output file.</summary>
    public static WorkerLink Isolate(string outputPath)
    {
        var requests = new FileStream(new SafeFileHandle(Copy(GetStdHandle(StandardInput)), true), FileAccess.Read, 0);
        var replies = new FileStream(
            new SafeFileHandle(Copy(GetStdHandle(StandardInput - 1)), true),
            FileAccess.Write,
            0
        );
        var runtimes = Array.ConvertAll(Runtimes, NativeLibrary.Load);
        var output = File.OpenHandle(
            outputPath,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.ReadWrite | FileShare.Delete
        );
        using var nothing = File.OpenHandle("NUL");
        Redirect(runtimes, [nothing.DangerousGetHandle(), output.DangerousGetHandle(), output.DangerousGetHandle()]);
        // Through the handle, whose position the app's own printing shares.
        return new(requests, replies, output, text => WriteFile(output, text, text.Length, out _, 0));
    }

    private static void Redirect(nint[] runtimes, nint[] handles)
    {
        // Both runtimes close the same three handles, whose numbers Windows would give out again in between. So all
        // closing comes before any opening.
        foreach (var runtime in runtimes)
        {
            var close = (delegate* unmanaged[Cdecl]<int, int>)NativeLibrary.GetExport(runtime, "_close");
            for (var descriptor = 0; descriptor < handles.Length; descriptor++)
                close(descriptor);
        }

        // A runtime gives out its lowest free descriptor.
        foreach (var runtime in runtimes)
        {
            var adopt = (delegate* unmanaged[Cdecl]<nint, int, int>)NativeLibrary.GetExport(runtime, "_open_osfhandle");
            foreach (var handle in handles)
                adopt(Copy(handle), Text);
        }

        for (var descriptor = 0; descriptor < handles.Length; descriptor++)
            SetStdHandle(StandardInput - descriptor, Copy(handles[descriptor]));
    }

    private static nint Copy(nint handle)
    {
        const nint ThisProcess = -1;
        return DuplicateHandle(ThisProcess, handle, ThisProcess, out var copy, 0, inherit: 0, SameAccess) != 0
            ? copy
            : throw new IOException("cannot copy a standard handle");
    }

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32")]
    private static partial void SetStdHandle(int which, nint handle);

    [LibraryImport("kernel32")]
    private static partial int DuplicateHandle(
        nint from,
        nint handle,
        nint to,
        out nint copy,
        int access,
        int inherit,
        int options
    );

    [LibraryImport("kernel32")]
    private static partial void WriteFile(
        SafeFileHandle file,
        ReadOnlySpan<byte> bytes,
        int size,
        out int written,
        nint overlapped
    );
}
