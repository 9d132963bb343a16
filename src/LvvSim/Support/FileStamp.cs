using System.Runtime.InteropServices;

namespace LvvSim.Support;

internal enum EntryKind : byte
{
    Absent,
    File,
    Folder,
}

/// <summary>
/// What the system says of a file without reading it. No program can set the time of the last change, so a file
/// with the same stamp has the same content.
/// </summary>
/// <param name="Changed">Nanoseconds since 1970.</param>
internal readonly partial record struct FileStamp(EntryKind Kind, long Size, long Modified, long Changed, long Inode)
{
    private const long Second = 1_000_000_000;
    private const long FineGrain = Second / 50;
    private const long CoarseGrain = 2 * Second;

    public static long Now => InNanoseconds(DateTime.UtcNow);

    /// <summary>Follows links.</summary>
    public static FileStamp Of(string path) => OperatingSystem.IsLinux() ? FromStatx(path) : FromFileInfo(path);

    /// <summary>File times are coarse, so a stamp that is this new may stay as it is through another change.</summary>
    public bool IsTooNewAt(long time)
    {
        var grain = Changed % Second == 0 ? CoarseGrain : FineGrain;
        return Changed > time - grain;
    }

    /// <summary>Elsewhere there is only the time that `cp -p` keeps.</summary>
    public bool IsProofAt(long time) => OperatingSystem.IsLinux() && !IsTooNewAt(time);

    private static long InNanoseconds(DateTime time) => (time - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;

    private static FileStamp FromFileInfo(string path)
    {
        var file = new FileInfo(path);
        if (file.Exists && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo linked)
            file = linked;
        var written = InNanoseconds(file.LastWriteTimeUtc);
        if (file.Exists)
            return new(EntryKind.File, file.Length, written, written, 0);
        return Directory.Exists(path) ? new(EntryKind.Folder, 0, written, written, 0) : default;
    }

    private static FileStamp FromStatx(string path)
    {
        const int WorkingFolder = -100;
        const uint BasicFields = 0x7ff;
        const int RegularFile = 8;
        const int Folder = 4;
        if (Statx(WorkingFolder, path, 0, BasicFields, out var status) != 0)
            return default;
        var kind = (status.Mode >> 12) switch
        {
            RegularFile => EntryKind.File,
            Folder => EntryKind.Folder,
            // Reading a pipe or a device might never end.
            _ => EntryKind.Absent,
        };
        var modified = status.ModifiedSeconds * Second + status.ModifiedNanoseconds;
        var changed = status.ChangedSeconds * Second + status.ChangedNanoseconds;
        return kind == EntryKind.Absent ? default : new(kind, status.Size, modified, changed, status.Inode);
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint fields, out Status status);

    /// <summary>Linux's struct statx, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public long Inode;

        [FieldOffset(40)]
        public long Size;

        [FieldOffset(96)]
        public long ChangedSeconds;

        [FieldOffset(104)]
        public uint ChangedNanoseconds;

        [FieldOffset(112)]
        public long ModifiedSeconds;

        [FieldOffset(120)]
        public uint ModifiedNanoseconds;
    }
}
