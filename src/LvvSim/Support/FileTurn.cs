namespace LvvSim.Support;

/// <summary>Lets processes take turns by locking a file. The system unlocks it if its holder dies.</summary>
internal static class FileTurn
{
    private const int Attempts = 200;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);

    /// <summary>Throws an <see cref="IOException"/> if the turn does not come within five seconds.</summary>
    public static FileStream Await(string path)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (attempt < Attempts && File.Exists(path))
            {
                Thread.Sleep(Pause);
            }
        }
    }

    /// <summary>Waits until no other LvvSim works in the folder, however long, and keeps them out until it is disposed.</summary>
    public static FileStream AwaitFolder(string folder, CancellationToken cancellation)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, "lvvsim.lock");
        while (true)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException error) when (IsLocked(error))
            {
                cancellation.WaitHandle.WaitOne(Pause);
                cancellation.ThrowIfCancellationRequested();
            }
        }

        // The codes of Linux, macOS and Windows.
        static bool IsLocked(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);
    }

    public static bool IsTaken(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return File.Exists(path);
        }
    }
}
