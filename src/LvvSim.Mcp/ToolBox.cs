using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Support;
using Microsoft.Extensions.Logging;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;

namespace LvvSim.Mcp;

/// <summary>The tools: our own few, and one for each step that has a description.</summary>
internal sealed partial class ToolBox : IDisposable
{
    private const int ShownLogLines = 10;
    private const int MaxLogLines = 200;
    private const int MaxText = 100_000;

    private readonly Workbench _bench;
    private readonly ILogger _logger;
    private readonly SemaphoreSlim _turn = new(1);
    private readonly OrderedDictionary<string, JsonTypeInfo> _tools = [];

    public ToolBox(Workbench bench, ILogger<ToolBox> logger)
    {
        (_bench, _logger) = (bench, logger);
        foreach (var type in OwnTool.Types)
            _tools[NameOf(type)] = McpJson.Instance.Options.GetTypeInfo(type);
        // Steps on a widget come first, and so keep the plain name where the screen has one like it.
        foreach (
            var (call, type) in StepCatalog.Types.OrderBy(step =>
                !step.Key.StartsWith("locator.", StringComparison.Ordinal)
            )
        )
        {
            if (StepCatalog.DescriptionOf(type) is null)
                continue;
            var plain = call.Split('.') is [not "expect", var method] ? method : call.Replace('.', '_');
            _tools[_tools.ContainsKey(plain) ? NameOf(type) : plain] = StepCatalog.FieldsOf(call);
        }
    }

    public ListToolsResult List() =>
        new()
        {
            Tools =
            [
                .. _tools.Select(tool => new Tool
                {
                    Name = tool.Key,
                    Description = StepCatalog.DescriptionOf(tool.Value.Type),
                    InputSchema = ToolArguments.SchemaOf(tool.Value),
                }),
            ],
        };

    public async Task<CallToolResult> Call(CallToolRequestParams request, CancellationToken cancellation)
    {
        if (!_tools.TryGetValue(request.Name, out var tool))
            throw new McpProtocolException($"there is no tool {Words.Quote(request.Name)}", McpErrorCode.InvalidParams);
        var given = (request.Arguments ?? new Dictionary<string, JsonElement>()).Select(pair =>
            KeyValuePair.Create(pair.Key, (object?)pair.Value)
        );
        await _turn.WaitAsync(cancellation);
        try
        {
            // Calls on a target block, and the protocol must go on meanwhile.
            return await Task.Run(() => Answer(request.Name, tool, JsonFields.Of(given), cancellation), cancellation);
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    private static string NameOf(Type type) => JsonNamingPolicy.SnakeCaseLower.ConvertName(type.Name);

    private static string Tail(List<string> lines)
    {
        var head =
            lines.Count > MaxLogLines
                ? $"the last {MaxLogLines} of {lines.Count} lines"
                : Words.Count(lines.Count, "line");
        return string.Join('\n', lines.TakeLast(MaxLogLines).Prepend(head));
    }

    [LoggerMessage(LogLevel.Error, "internal error in the tool {Tool}")]
    private static partial void LogBug(ILogger logger, string tool, Exception error);

    private CallToolResult Run(Step step, CancellationToken cancellation)
    {
        step.Validate();
        return Replies.Text(_bench.Use(session => Take(session, step), cancellation));
    }

    private CallToolResult Answer(string name, JsonTypeInfo tool, JsonFields given, CancellationToken cancellation)
    {
        try
        {
            var arguments = Json.Element(ToolArguments.Expand(Json.Element(given), tool));
            var record = TypedJson.Read(arguments, tool, UnknownFields.Refuse);
            var result = record is OwnTool own ? own.Run(_bench, cancellation) : Run((Step)record, cancellation);
            if (record is not RunTests && _bench.IsOutdated)
                result.Content.Add(
                    new TextContentBlock
                    {
                        Text = "The app's code has changed since it was started; restart runs the new code.",
                    }
                );
            return result;
        }
        catch (TargetLostException lost)
        {
            string[] lines =
            [
                lost.Message,
                .. _bench.LastLogs().TakeLast(ShownLogLines),
                "steps_as_test repeats this; restart starts the app again",
            ];
            return Replies.Text(string.Join('\n', lines), isError: true);
        }
        catch (Exception error)
            when (ErrorKinds.Of(error) is not null || error is IOException or UnauthorizedAccessException)
        {
            return Replies.Text(error.Message, isError: true);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            LogBug(_logger, name, error);
            return Replies.Text("internal error; the server's output has the details", isError: true);
        }
    }

    private string Take(Session session, Step step)
    {
        var result = _bench.Take(step);
        if (step is not Command)
            return result is List<string> lines ? Tail(lines) : Words.Shorten(Json.Text(result), MaxText);
        // Time that the agent controls itself is left as it is.
        if (step is not (Wait or FastForward or Press or MoveTo))
            _bench.Rest();
        return string.Join('\n', [.. session.Notes, session.Target.Slumber?.ToString() ?? SnapshotText.Of(session)]);
    }
}
