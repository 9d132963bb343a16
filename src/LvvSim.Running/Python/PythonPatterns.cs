using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Running.Python;

/// <summary>Has the Python whose call is being answered match its own patterns.</summary>
internal static class PythonPatterns
{
    /// <param name="exchange">Sends a line and returns the reply, or null if Python has gone.</param>
    public static PatternMatcher Over(Func<ReadOnlyMemory<byte>, JsonElement?> exchange) =>
        (pattern, text) =>
        {
            var question = new JsonFields { { "pattern", pattern }, { "text", text } };
            var reply = exchange(Json.Line(new JsonFields { { "match", question } }))
                ?? throw new LvvSimException($"Python ended while it matched /{pattern}/");
            return reply.Bool("matches");
        };
}
