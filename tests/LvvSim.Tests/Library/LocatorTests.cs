using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Tracing;
using static LvvSim.Assertions;

namespace LvvSim.Tests.Library;

/// <summary>The locators that Playwright's users expect. The gallery's test_forms.py has the layouts and the failures.</summary>
public sealed class LocatorTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task CSharp_finds_by_label_placeholder_pattern_and_relation()
    {
        using var ui = await Gallery("form");
        var (wifi, rows) = (ui.GetByText("wi-fi"), ui.GetByName(new Regex(@"^row_\d")));
        (Locator Locator, string Name)[] ways =
        [
            (ui.GetByLabel("user NAME"), "user"),
            (ui.GetByLabel("Password", exact: true), "secret"),
            (ui.GetByLabel(new Regex("^Res"), type: "button"), "now"),
            (ui.Get("stack").GetByPlaceholder("again"), "again"),
            (ui.GetByPlaceholder(new Regex("letters$")), "secret"),
            (ui.GetByText(new Regex(@"^\d+ %")), "humidity"),
            (wifi.Parent, "row_1"),
            (wifi.NextSibling, "sw_wifi"),
            (wifi.Sibling(type: "switch"), "sw_wifi"),
            (ui.Get(text: "Pump").PreviousSibling, "fan"),
            (rows.Filter("blue"), "row_2"),
            (rows.Filter(new Regex("Fi$")), "row_1"),
            (rows.Filter(ui.Get(text: LvSymbol.Named("bluetooth"))), "row_2"),
        ];
        foreach (var (locator, name) in ways)
            await Expect(locator).ToHavePropertyAsync("name", name);
        Assert.Throws<ArgumentException>(() => ui.GetByText(" "));
        Assert.Throws<ArgumentException>(() => LvSymbol.Named("OKAY"));

        await ui.CallAsync("page", "charts");
        await ui.Get("bars").ClickPointAsync(-2, series: 1);
        await Expect(ui.Get("events")).ToHaveTextAsync("4 ");
    }

    [Theory]
    [InlineData(
        """{"label":"a","placeholder":{"pattern":"b"}}""",
        """ui.get(label="a", placeholder=re.compile("b"))"""
    )]
    [InlineData("""{"within":{"text":"a"},"relation":"parent","index":0}""", """ui.get(text="a").parent.nth(0)""")]
    [InlineData("""{"within":{"text":"a"},"relation":"next_sibling"}""", """ui.get(text="a").next_sibling""")]
    [InlineData(
        """{"within":{"text":"a"},"relation":"sibling","name":{"pattern":"(?i)b"}}""",
        """ui.get(text="a").sibling(name=re.compile("(?i)b"))"""
    )]
    [InlineData(
        """{"within":{"text":"a"},"relation":"self","has":{"type":"b"},"has_text":"c"}""",
        """ui.get(text="a").filter(has=ui.get(type="b"), has_text=re.compile("c"))"""
    )]
    public void A_locator_is_written_as_Python_that_makes_it_again(string locator, string python)
    {
        var step = Parse($$"""{"call":"expect.screenshot","name":"n","mask":[{{locator}}]}""");
        var written = step.ToPython()!;
        Assert.Contains($"mask=[{python}]", $"{written}", StringComparison.Ordinal);
        Assert.Equal(python.Contains("re.", StringComparison.Ordinal), written.Imports.Contains("import re"));
        Assert.Equal($"{written}", $"{StepCatalog.Parse(StepCatalog.Write(step)).ToPython()}");
        var sent = Python($"import json, re; from lvv import ui; print(json.dumps({python}._spec))");
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(locator), JsonElement.Parse(sent)), sent);
    }

    [Theory]
    [InlineData("""{"relation":"parent"}""", "needs within")]
    [InlineData("""{"within":{"text":"a"},"relation":"parent","type":"b"}""", "takes no selector")]
    [InlineData("""{"type":"a","has_text":"b"}""", "the relation self")]
    [InlineData("""{"text":{"regex":"b"}}""", "a string or a pattern")]
    [InlineData("""{"label":""}""", "cannot be empty")]
    public void A_malformed_locator_is_refused(string locator, string why)
    {
        var error = Assert.Throws<BadInputException>(() =>
            Parse($$"""{"call":"locator.click","locator":{{locator}}}""")
        );
        Assert.Contains(why, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("failed")]
    [InlineData("live")]
    public void A_trace_shows_the_target_of_a_pattern_without_asking_Python(string mode)
    {
        _folder.Write(
            "tests/test_a.py",
            """
            import re
            def test_a(ui):
                ui.get(name=re.compile("^btn_up")).click()
                ui.get(name=re.compile(r"^btn\N{LOW LINE}down")).click()
                assert False, "planted"
            def test_b(ui):
                ui.get(name=re.compile("^btn_up")).click()
            """
        );
        _folder.Run("thermostat", "--trace", mode).Expect(1, "planted", "1 passed, 1 failed");
        var trace = Assert.Single(
            Directory.GetFiles(_folder[".lvvsim/results"], "*.lvvtrace", SearchOption.AllDirectories)
        );
        Assert.NotNull(TraceFile.Read(trace).Index.Steps[0].Target);
    }

    [Fact]
    public void The_symbols_are_those_of_LVGL_in_both_languages()
    {
        Repo.NeedLvgl();
        var header = Directory.GetFiles(TestApps.Usual.Includes, "lv_symbol_def.h", SearchOption.AllDirectories)[0];
        var defined = Regex
            .Matches(File.ReadAllText(header), @"#define LV_SYMBOL_(?!DUMMY)(\w+)\s+""((?:\\x\w\w)+)""")
            .ToDictionary(match => match.Groups[1].Value, match => Unescaped(match.Groups[2].Value));
        Assert.Equal(defined.OrderBy(symbol => symbol.Key), SymbolNames.All.OrderBy(symbol => symbol.Key));
        var codes = Python(
            $"import lvv; print(*(ord(lvv.symbol(name)) for name in '{string.Join(' ', defined.Keys)}'.split()))"
        );
        Assert.Equal(string.Join(' ', defined.Values.Select(text => (int)text[0])), codes);

        static string Unescaped(string bytes) =>
            Encoding.UTF8.GetString(Convert.FromHexString(bytes.Replace(@"\x", "", StringComparison.Ordinal)));
    }

    private static Step Parse(string call) => StepCatalog.Parse(JsonElement.Parse(call));

    private string Python(string program) =>
        _folder.Exec($"PYTHONPATH={Repo.At("src", "python")}", "python3", "-c", program).Expect(0).Output.Trim();

    private async Task<Ui> Gallery(string page)
    {
        var ui = await Ui.LaunchAsync(new() { Folder = _folder.Root, App = Repo.App("gallery") });
        await ui.CallAsync("page", page);
        return ui;
    }
}
