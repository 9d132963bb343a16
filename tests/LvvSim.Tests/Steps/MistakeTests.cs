using System.Text.Json;
using System.Text.Json.Nodes;
using LvvSim.Driving;
using LvvSim.Executing;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Tests.Steps;

/// <summary>The user's mistakes are told apart from LvvSim's own bugs.</summary>
public sealed class MistakeTests : IDisposable
{
    private readonly Workspace _folder = new();
    private readonly ITarget _target = Shorthand.InProcess("thermostat");
    private readonly Executor _executor;

    public MistakeTests()
    {
        _executor = new(_target, limit: null);
        var options = new SessionOptions
        {
            WaitTimeout = TimeSpan.Zero,
            References = new(_folder["references"], ReferenceMode.CreateMissing),
            ResultsFolder = _folder["results"],
        };
        _executor.Begin(options, fresh: false);
    }

    public void Dispose()
    {
        _executor.Dispose();
        _target.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void A_bug_of_ours_is_not_shown_as_the_users_mistake()
    {
        Action[] bugs =
        [
            () => _ = new List<int>()[0],
            () => _ = Math.Clamp(1, 2, 0),
            () => _ = Path.GetFullPath(null!),
            () => Json.Text(new object()),
        ];
        foreach (var bug in bugs)
        {
            var error = Assert.ThrowsAny<ArgumentException>(() => _executor.Take(new(new BuggyStep(bug))));
            Assert.Null(ErrorKinds.Of(error));
        }
    }

    [Theory]
    [InlineData("""{"call":"locator.click","locator":{"selector":"visible=maybe"}}""")]
    [InlineData("""{"call":"locator.swipe","locator":{"name":"title"},"direction":"sideways"}""")]
    [InlineData("""{"call":"expect.logged","pattern":"(unclosed"}""")]
    [InlineData("""{"call":"expect.logged","contains":"\ud800"}""")]
    [InlineData("""{"call":"ui.screenshot","path":""}""")]
    [InlineData("""{"call":"ui.screenshot","path":"a\u0000b"}""")]
    [InlineData("""{"call":"expect.screenshot","name":"a\u0000b"}""")]
    [InlineData("""{"call":"lvv.load_object_map","path":""}""")]
    public void A_mistake_is_the_users_whether_we_find_it_or_the_framework_does(string call) =>
        Assert.Equal("value", Take(JsonElement.Parse(call)).Kind);

    [Fact]
    public void No_odd_value_in_any_field_passes_for_a_bug_of_ours()
    {
        string[] texts = ["\"\"", "\"a\\u0000b\""];
        string[] numbers = ["-1", "0", "-2147483648"];
        var calls = StepCatalog.Types.Keys.SelectMany(name => Samples.Of(name).TakeLast(2));
        foreach (var sample in calls)
        {
            foreach (var field in sample.EnumerateObject().Where(field => field.Name != "call"))
            {
                foreach (var odd in field.Value.ValueKind == JsonValueKind.String ? texts : numbers)
                {
                    var call = With(sample, field.Name, odd);
                    Assert.True(Record.Exception(() => Take(call)) is null, $"{call}");
                }
            }
        }
    }

    [Fact]
    public async Task A_CSharp_test_gets_a_plain_ArgumentException()
    {
        using var ui = await Ui.LaunchAsync(new() { Folder = _folder.Root, App = Repo.App("thermostat") });
        Assert.Throws<ArgumentException>(() => ui.Get("visible=maybe"));
        var error = await Assert.ThrowsAsync<ArgumentException>(() => ui.KeyAsync("sideways"));
        Assert.StartsWith("unknown key", error.Message, StringComparison.Ordinal);
    }

    /// <summary>The sample, on a widget that exists and with its files in the workspace, but for one odd field.</summary>
    private JsonElement With(JsonElement sample, string field, string odd)
    {
        var call = JsonObject.Create(sample)!;
        if (call.ContainsKey("locator"))
            call["locator"] = new JsonObject { ["name"] = "btn_up" };
        if (call.ContainsKey("path"))
            call["path"] = _folder["file"];
        call[field] = JsonNode.Parse(odd);
        return JsonElement.Parse(call.ToJsonString());
    }

    private Answer Take(JsonElement call) => _executor.Take(StepCall.In(call)!).Answer;

    private sealed record BuggyStep(Action Bug) : Command
    {
        protected override void Perform(Session session) => Bug();

        public override PythonCall? ToPython() => null;
    }
}
