using LvvSim.Targets;

namespace LvvSim;

/// <summary>The base of every error that LvvSim raises.</summary>
public class LvvSimException : Exception
{
    internal LvvSimException(string message, Exception? cause = null)
        : base(message, cause) { }

    internal ErrorKind Kind { get; init; }

    /// <summary>The target understood the request and declined it.</summary>
    internal static LvvSimException Refusal(string message) => new(message) { Kind = ErrorKind.Refused };
}

/// <summary>An action could not be carried out, or an expectation was not met.</summary>
public sealed class UiAssertionException : LvvSimException
{
    internal UiAssertionException(string message, ErrorKind kind = ErrorKind.Assertion)
        : base(message) => Kind = kind;
}

/// <summary>The target cannot be used at all: a missing file, a wrong setting, no board.</summary>
public sealed class SetupException : LvvSimException
{
    internal SetupException(string message, Exception? cause = null)
        : base(message, cause) => Kind = ErrorKind.Setup;
}

/// <summary>The app crashed, hung or rebooted, or the link to it broke.</summary>
public sealed class TargetLostException : LvvSimException
{
    internal TargetLostException(Loss loss, Exception? cause = null)
        : base(loss.ToString(), cause) => (Kind, Loss) = (ErrorKind.Lost, loss);

    internal Loss Loss { get; }
}

/// <summary>The target lacks a capability. Runners report the test as skipped.</summary>
public sealed class UnsupportedException : LvvSimException
{
    internal UnsupportedException(string reason)
        : base("unsupported: " + reason) => Kind = ErrorKind.Unsupported;
}
