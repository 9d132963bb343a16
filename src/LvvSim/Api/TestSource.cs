using System.Diagnostics;

namespace LvvSim;

/// <summary>Finds a C# test's file and line on the stack, where the test is built with symbols.</summary>
internal sealed class TestSource
{
    /// <summary>The file of the first call that was looked for. A trace shows only one.</summary>
    public string? File { get; private set; }

    /// <summary>Null unless the running call comes from <see cref="File"/>.</summary>
    public int? FindLine()
    {
        var callers = Array.FindAll(new StackTrace(fNeedFileInfo: true).GetFrames(), IsInUsersSource);
        File ??= callers.FirstOrDefault()?.GetFileName();
        return Array.Find(callers, frame => frame.GetFileName() == File)?.GetFileLineNumber();
    }

    private static bool IsInUsersSource(StackFrame frame) =>
        frame.GetMethod()?.Module != typeof(TestSource).Module && System.IO.File.Exists(frame.GetFileName());
}
