using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Steps;

/// <summary>How a step ended, as Python is told: {"result": ...} or {"error": message, "kind": ...}.</summary>
internal sealed record Answer(object? Result, Exception? Error = null) : IJsonWritable
{
    /// <summary>Python's word for the error; null if there is none.</summary>
    public string? Kind =>
        (Error is null ? null : ErrorKinds.Of(Error)) switch
        {
            null => null,
            ErrorKind.Refused => Words.Of(ErrorKind.Runtime),
            var kind => Words.Of(kind),
        };

    /// <summary>Lets only LvvSim's own bugs through.</summary>
    public static Answer To(Func<object?> work)
    {
        try
        {
            return new(work());
        }
        catch (Exception error) when (ErrorKinds.Of(error) is not null)
        {
            return new(null, error);
        }
    }

    public static Answer Refusal(string message, ErrorKind kind) =>
        new(null, new LvvSimException(message) { Kind = kind });

    /// <summary>For a caller that cannot go on without its target.</summary>
    public Answer UnlessLost() => Error is TargetLostException lost ? throw lost : this;

    /// <summary>A result that cannot be written, such as too deep a tree, becomes the error.</summary>
    public ReadOnlyMemory<byte> ToLine()
    {
        try
        {
            return Json.Line(this);
        }
        catch (LvvSimException error)
        {
            return Json.Line(new Answer(null, error));
        }
    }

    public void WriteTo(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        if (Error is null)
        {
            writer.WritePropertyName("result");
            Json.Write(writer, Result);
        }
        else
        {
            writer.WriteString("error", Error.Message);
            writer.WriteString("kind", Kind);
        }

        writer.WriteEndObject();
    }
}
