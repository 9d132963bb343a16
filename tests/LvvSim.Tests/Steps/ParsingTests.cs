using System.IO.Compression;
using System.Text.Json;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Tests.Steps;

public sealed class ParsingTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("{'call':'ui.wait'}", "ms is required")]
    [InlineData("{'call':'ui.wait','ms':-1}", "ms must be milliseconds from 0 up, not -1")]
    [InlineData("{'call':'ui.type','text':5}", "text must be a string, not 5")]
    [InlineData(
        "{'call':'locator.click','locator':{'text':'a','index':1.5}}",
        "locator.index must be a 32-bit whole number, not 1.5"
    )]
    [InlineData(
        "{'call':'locator.click','locator':{'index':1}}",
        "say which widget: give a selector, type, name or text"
    )]
    [InlineData(
        "{'call':'locator.swipe','locator':{'name':'a'},'direction':'in'}",
        "direction must be one of left, right, up, down, not \"in\""
    )]
    [InlineData(
        "{'call':'expect.screenshot','name':'a','ignore':[[1,2,0,4]]}",
        "a region is x, y and a positive width and height, not [1,2,0,4]"
    )]
    [InlineData("{'call':'ui.dance'}", "unknown call ui.dance; is the lvv package newer than lvvsim?")]
    public void A_malformed_call_is_refused_in_plain_words(string call, string message) =>
        Assert.Equal(message, Assert.Throws<BadInputException>(() => Parse(call)).Message);

    [Fact]
    public void What_scripts_compute_or_leave_out_is_taken()
    {
        var locator = new LocatorSpec { Name = "a", Index = 2 };
        Assert.Equal(
            new SetValue(locator, 24),
            Parse(
                "{'call':'locator.set_value','locator':{'name':'a','index':2.0},'value':24.0,'timeout_ms':null,'line':3}"
            )
        );
        Assert.Equal(new ExpectTree("a"), Parse("{'call':'expect.tree','name':'a','settle':null,'tolerance':null}"));
    }

    [Fact]
    public void A_damaged_call_is_refused_or_can_be_written_as_Python()
    {
        var random = new Random(2026);
        var strange = JsonElement.Parse("""[null,true,-1,0.5,1e30,"","(","a=b",[],[null],{},{"name":[]},[[1,2,3]]]""");
        var (taken, refused) = (0, 0);
        foreach (var call in StepCatalog.Types.Keys.SelectMany(Samples.Of))
        {
            for (var round = 0; round < 10; round++)
            {
                var fields = JsonFields.Of(
                    call.EnumerateObject().Select(field => KeyValuePair.Create(field.Name, (object?)field.Value))
                );
                var place = random.Next(fields.Count);
                fields[place] = new(fields[place].Key, strange[random.Next(strange.GetArrayLength())]);
                var answer = Answer.To(() => StepCatalog.Parse(Json.Element(fields)));
                if (answer.Result is Step step)
                    taken += PythonFile.Of("it", [step]).Contains("def test_it", StringComparison.Ordinal) ? 1 : 0;
                else
                    refused += answer.Kind == "value" ? 1 : throw answer.Error!;
            }
        }

        Assert.True(taken > 200 && refused > 200, $"{taken} taken, {refused} refused");
    }

    [Fact]
    public void A_fractional_index_fails_its_own_test_and_leaves_a_report()
    {
        _folder.Write(
            "tests/test_a.py",
            "def test_a(ui):\n    ui.get(type='label').nth(3 / 2).click()\ndef test_b(ui):\n    ui.get('btn_up').nth(0 / 2).click()"
        );
        _folder
            .Run("thermostat", "--html", "report.html")
            .Expect(1, "index must be a 32-bit whole number", "1 passed, 1 failed");
        Assert.Equal("passed", _folder.Results()["test_b"]);
    }

    [Fact]
    public void A_bug_report_repeats_durations_and_timeouts()
    {
        string[] statements =
        [
            "ui.get(\"btn_up\").click(position=(9, 9), timeout_ms=700)",
            "ui.get(\"btn_up\").drag_to(ui.get(\"btn_down\"), ms=120, timeout_ms=800)",
            "expect(ui.subject(\"room_name\")).to_have_value(re.compile(\"Cellar\"), timeout_ms=30)",
        ];
        var code =
            $"import re\n\nfrom lvv import expect\n\n\ndef test_replay(ui):\n    {string.Join("\n    ", statements)}";
        _folder.Write("tests/test_a.py", code).Run("thermostat").Expect(1, "waited 30 ms");
        var trace = Directory.GetFiles(_folder[".lvvsim/results"], "*.lvvtrace", SearchOption.AllDirectories).Single();
        _folder.Lvvsim("trace", trace, "--bug-report", "bug.zip").Expect(0);
        ZipFile.ExtractToDirectory(_folder["bug.zip"], _folder["bug"]);
        Assert.Equal(code + "\n", _folder.Read("bug/test_replay.py"));
    }

    private static Step Parse(string call) => StepCatalog.Parse(JsonElement.Parse(call.Replace('\'', '"')));
}
