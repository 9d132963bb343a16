using System.Text.RegularExpressions;
using LvvSim.Support;

namespace LvvSim;

/// <summary>Why a step failed. Python chooses its exception by this, and the server its status.</summary>
internal enum ErrorKind
{
    /// <summary>None of the others, such as a file that cannot be read.</summary>
    Runtime,

    /// <summary>The target declined the request, as it does a key when nothing has the focus.</summary>
    Refused,
    Assertion,
    NotFound,
    Timeout,
    Unsupported,
    Lost,
    Setup,

    /// <summary>An argument is wrong.</summary>
    Value,

    /// <summary>The runner is ending the test.</summary>
    Stop,

    /// <summary>The step was not taken, because it needs a firmware that has booted.</summary>
    NotBooted,
}

internal static class ErrorKinds
{
    /// <summary>Null for an error that is LvvSim's own bug.</summary>
    public static ErrorKind? Of(Exception error) =>
        error switch
        {
            LvvSimException known => known.Kind,
            RegexMatchTimeoutException => ErrorKind.Runtime,
            _ when IsMistake(error) => ErrorKind.Value,
            // A lone surrogate in a text.
            InvalidOperationException when Json.IsMalformed(error) => ErrorKind.Value,
            _ => null,
        };

    /// <summary>True for the user's own mistakes. Their patterns and paths come by many ways, and .NET checks those.</summary>
    public static bool IsMistake(Exception error) =>
        error switch
        {
            BadInputException or RegexParseException => true,
            ArgumentNullException => false,
            // A path that is empty or holds a null character.
            ArgumentException { ParamName: "path" } => true,
            _ => false,
        };
}
