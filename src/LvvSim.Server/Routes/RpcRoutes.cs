using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Executing;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Steps;
using LvvSim.Support;
using Microsoft.Extensions.Hosting;

namespace LvvSim.Server.Routes;

/// <summary>The step's other fields stand beside these.</summary>
/// <param name="RefImages">Another folder of references.</param>
internal sealed record RpcRequest(
    string Call,
    [property: Range(0, Limits.MaxMs)] double? Ms = null,
    [property: JsonPropertyName("timeout_ms"), Range(0, Limits.MaxMs)] double? TimeoutMs = null,
    [property: JsonPropertyName("ref_images")] string? RefImages = null
);

/// <param name="Deferred">Failures that the step only reported, and that must fail the script.</param>
/// <param name="File">What the step wrote, since the caller may be on another computer.</param>
internal sealed record RpcReply(
    IReadOnlyList<string> Deferred,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Error = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Kind = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] byte[]? File = null
)
{
    /// <summary>Missing after an error.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public JsonElement Result { get; init; }
}

/// <summary>The fields of an answer, or of a step that it takes, stand beside this.</summary>
/// <param name="Ended">The script ends, and is to be asked nothing more.</param>
internal sealed record AnswersRequest(bool Ended = false);

/// <summary>For a Python script that is run by itself.</summary>
internal static class RpcRoutes
{
    public static void Map(RouteGroupBuilder target)
    {
        var run = target.Needing(Scope.Run);
        run.MapPost("rpc", Call).WithMetadata(new TakesAnyField()).WithSummary("One call of the lvv Python package");
        run.MapPost("answers", Answers)
            .WithMetadata(new TakesAnyField())
            .WithSummary("Answer the call of a fake for the lvv Python package, and wait for the next");
    }

    private static Task<RpcReply> Call(LiveTarget live, ServerOptions server, Body<RpcRequest> body) =>
        live.Execute(executor =>
        {
            if (StepCatalog.Types.GetValueOrDefault(body.Value.Call)?.IsSubclassOf(typeof(AnsweringStep)) == true)
                live.Script.Expect();
            return Take(executor, server, body);
        });

    private static async Task<JsonElement> Answers(
        LiveTarget live,
        Body<AnswersRequest> body,
        IHostApplicationLifetime host,
        CancellationToken aborted
    )
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(aborted, host.ApplicationStopping);
        var next = await live.Script.Post(body.Json, either.Token);
        // The script reports its own failures as it ends, so the next caller is not told of them.
        if (body.Value.Ended)
            await live.Execute(executor => executor.Target.Stops.Failure = null);
        return next;
    }

    private static RpcReply Take(Executor executor, ServerOptions server, Body<RpcRequest> body)
    {
        if (body.Value.RefImages is not { } folder)
            return Reply(executor, server, body);
        var references = new References(server.Confine(folder), server.ReferenceMode)
        {
            Guard = path => server.Confine(path),
        };
        var options = executor.Session.Options with { References = references };
        return executor.With(options, () => Reply(executor, server, body));
    }

    private static RpcReply Reply(Executor executor, ServerOptions server, Body<RpcRequest> body)
    {
        var session = executor.Session;
        byte[]? file = null;
        try
        {
            var answer = Answer.To(() => Json.Element(Run(StepCatalog.Parse(body.Json)))).UnlessLost();
            return new([.. session.DeferredFailures], answer.Error?.Message, answer.Kind, file)
            {
                Result = answer.Result as JsonElement? ?? default,
            };
        }
        finally
        {
            session.ForgetResults();
        }

        object? Run(Step step)
        {
            step = WorldRoutes.Confined(step, server);
            if (step is not FileCommand writer)
                return executor.Run(step);
            using var scratch = new TemporaryFile();
            // The step replaces the file, which Windows refuses while it is open.
            if (OperatingSystem.IsWindows())
                scratch.Handle.Close();
            var result = executor.Run(writer with { Path = scratch.Path });
            file = File.ReadAllBytes(scratch.Path);
            return result;
        }
    }
}
