using System.Text.Json;
using LvvSim.Running.History;
using LvvSim.Running.Python;
using LvvSim.Running.Results;
using LvvSim.Running.Review;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>The serializer is slow at its first use of each type. This gets that done while Python starts.</summary>
internal static class HeadStart
{
    private const string Click = """{"call":"locator.click","locator":{"name":"n"},"x":1,"y":1,"timeout_ms":1}""";

    public static void Begin() => _ = Task.Run(Rehearse);

    private static void Rehearse()
    {
        JsonSerializer.SerializeToUtf8Bytes(PythonRequest.Collect(".", false), PythonJson.Instance.PythonRequest);
        JsonSerializer.Deserialize("""{"tests":[{"line":1}],"spent":true}""", PythonJson.Instance.PythonReport);
        StepCatalog.Parse(JsonElement.Parse(Click));
        WidgetState.Read(JsonElement.Parse("{}"));
        JsonSerializer.Serialize([new("", 1, "", TimeSpan.Zero)], HistoryJson.Instance.ListStepSummary);
        _ = ResultsJson.Instance.Transcript;
        _ = ReviewJson.Instance.UsedReferences;
    }
}
