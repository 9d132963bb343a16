using System.Text.Json;
using LvvSim.Fakes;
using LvvSim.Running.History;
using LvvSim.Running.Python;
using LvvSim.Running.Results;
using LvvSim.Running.Review;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>
/// The serializer is slow at its first use of each type. This gets that done on a core that is idle while the command
/// line is parsed. A type that is missing here is only prepared later.
/// </summary>
internal static class HeadStart
{
    private const string Click = """{"call":"locator.click","locator":{"name":"n"},"x":1,"y":1,"timeout_ms":1}""";

    public static void Begin() => new Thread(Rehearse) { IsBackground = true }.Start();

    private static void Rehearse()
    {
        JsonSerializer.SerializeToUtf8Bytes(PythonRequest.Collect(".", false), PythonJson.Instance.PythonRequest);
        JsonSerializer.Deserialize("""{"tests":[{"line":1}],"spent":true}""", PythonJson.Instance.PythonReport);
        StepCatalog.Parse(JsonElement.Parse(Click));
        WidgetState.Read(JsonElement.Parse("{}"));
        JsonSerializer.Serialize([new("", 1, "", TimeSpan.Zero)], HistoryJson.Instance.ListStepSummary);
        FakeSignature.Serialize([]);
        _ = ResultsJson.Instance.Transcript;
        _ = ReviewJson.Instance.UsedReferences;
    }
}
