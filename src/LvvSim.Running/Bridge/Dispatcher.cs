using System.Text.Json;
using System.Text.RegularExpressions;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Running.Bridge;

/// <summary>Carries out the calls of the Python package, which holds no logic of its own.</summary>
internal static class Dispatcher
{
    /// <summary>Returns {"result": ...} or {"error": message, "kind": ...}.</summary>
    public static JsonFields Answer(Session session, JsonElement request, Action<Exception>? onError = null)
    {
        try
        {
            return new() { { "result", Invoke(session, request.RequiredString("call"), request) } };
        }
        catch (Exception error) when (KindOf(error) is { } kind)
        {
            onError?.Invoke(error);
            return new() { { "error", error.Message }, { "kind", kind } };
        }
    }

    private static object? Invoke(Session session, string call, JsonElement args) =>
        call.Split('.', 2) switch
        {
            ["lvv", var name] => LvvCalls.Invoke(session, name, args),
            ["ui", var name] => UiCalls.Invoke(session, name, args),
            ["locator", var name] => LocatorCalls.Invoke(session, name, args),
            ["expect", var name] => ExpectCalls.Invoke(session, name, args),
            _ => throw Unknown(call),
        };

    public static ArgumentException Unknown(string call) =>
        new($"unknown call {call}; is the lvv package newer than lvvsim?");

    /// <summary>Null for an error that is LvvSim's own bug.</summary>
    public static string? KindOf(Exception error) =>
        error switch
        {
            UiAssertionException { Kind: FailureKind.Timeout } => "timeout",
            UiAssertionException { Kind: FailureKind.NotFound } => "not_found",
            UiAssertionException => "assertion",
            UnsupportedException => "unsupported",
            TargetLostException => "lost",
            LvvSimException or RegexMatchTimeoutException => "runtime",
            ArgumentException => "value",
            // What System.Text.Json throws for a lone surrogate.
            InvalidOperationException { InnerException: ArgumentException }
            or InvalidOperationException { Source: "System.Text.Json.Rethrowable" } => "value",
            _ => null,
        };
}
