namespace LvvSim;

/// <summary>The base of every error that LvvSim raises.</summary>
public class LvvSimException : Exception
{
    internal LvvSimException(string message, Exception? cause = null)
        : base(message, cause) { }
}

/// <summary>An action could not be carried out, or an expectation was not met.</summary>
public sealed class UiAssertionException : LvvSimException
{
    internal UiAssertionException(string message, FailureKind kind = FailureKind.Mismatch)
        : base(message) => Kind = kind;

    internal FailureKind Kind { get; }
}

/// <summary>The target cannot be used at all: a missing file, a wrong setting, no board.</summary>
public sealed class SetupException : LvvSimException
{
    internal SetupException(string message, Exception? cause = null)
        : base(message, cause) { }
}

/// <summary>The app crashed, hung or rebooted, or the link to it broke.</summary>
public sealed class TargetLostException : LvvSimException
{
    internal TargetLostException(string message, Exception? cause = null)
        : base(message, cause) { }
}

/// <summary>The target lacks a capability. Runners report the test as skipped.</summary>
public sealed class UnsupportedException : LvvSimException
{
    internal UnsupportedException(string reason)
        : base("unsupported: " + reason) { }
}

/// <summary>LVV's scripts tell these apart by exception type.</summary>
internal enum FailureKind
{
    Mismatch,
    NotFound,
    Timeout,
}
