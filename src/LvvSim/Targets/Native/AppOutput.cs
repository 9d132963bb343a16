using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>What the lives of an app print, one after the other, to the same file.</summary>
internal sealed class AppOutput
{
    /// <summary>Printed before an app is loaded, and so after the last words of the life before it.</summary>
    public const string NewLife = "\nlvvsim-new-life\n";

    private string _unread = "";
    private bool _isIncomplete;

    public void Read(CapturedOutput file)
    {
        _unread += file.Take(out var dropped);
        _isIncomplete |= dropped > 0;
    }

    /// <summary>For the start of a test: nothing that was printed before it is the test's.</summary>
    public void Clear() => (_unread, _isIncomplete) = ("", false);

    /// <summary>Call it once a life has started, or has failed to.</summary>
    public void NoteNewLife(bool isRestart)
    {
        var at = _unread.LastIndexOf(NewLife, StringComparison.Ordinal);
        if (at >= 0)
            _unread = (isRestart ? _unread[..at] + "\n" : "") + _unread[(at + NewLife.Length)..];
    }

    /// <inheritdoc cref="CrashReport.Explain"/>
    public Loss ExplainEnd(string app, int status, Loss? abortReason) =>
        CrashReport.Explain(app, status, abortReason, ref _unread);

    public LogBatch Take()
    {
        var batch = new LogBatch(_unread.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries), _isIncomplete);
        Clear();
        return batch;
    }
}
