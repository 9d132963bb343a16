using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Executing;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Running.Python;

/// <summary>Has a test's functions in Python answer the calls of fakes, and takes the steps that those make.</summary>
/// <param name="exchange">Sends a line and returns the reply, or null if Python has gone.</param>
internal sealed class PythonAnswers(Executor executor, Func<ReadOnlyMemory<byte>, JsonElement?> exchange)
{
    /// <summary>Over a pipe, Python listens only while it waits for the reply to a call.</summary>
    public bool IsListening { get; set; }

    public T During<T>(Func<T> call)
    {
        IsListening = true;
        try
        {
            return call();
        }
        finally
        {
            IsListening = false;
        }
    }

    /// <inheritdoc cref="Asker"/>
    public TestValue? Ask(Question question)
    {
        if (!IsListening)
            return null;
        var outgoing = Json.Line(new JsonFields { { "ask", question.Function }, { "arguments", question.Arguments } });
        while (executor.Paused(() => exchange(outgoing)) is { } message)
        {
            if (StepCall.In(message) is { } call)
                outgoing = executor.TakeInAnswer(call).ToLine();
            else if (message.String("failed") is { } failure)
                throw new LvvSimException($"the answer of {question.Fake} failed: {failure}");
            else
                return message.TryGetProperty("value", out var value) ? TestValueJson.Read(value) : null;
        }

        throw new LvvSimException($"Python did not answer the call of {question.Fake}");
    }
}
