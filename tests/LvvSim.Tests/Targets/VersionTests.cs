using System.Text.Json;
using LvvSim.Building;
using LvvSim.Imaging;

namespace LvvSim.Tests.Targets;

/// <summary>The same apps and suites on other versions of LVGL.</summary>
public sealed class VersionTests : IDisposable
{
    private readonly Workspace _folder = new();

    public static TheoryData<string> Roots => TestApps.OtherRoots;

    public void Dispose() => _folder.Dispose();

    [Theory]
    [Slow]
    [MemberData(nameof(Roots))]
    public void The_gallery_passes(string root) =>
        _folder
            .Lvvsim("run", "--app", TestApps.Other(root).App("gallery"), Suite("gallery"))
            .ExpectPassed(63, maySkip: 3);

    [Theory]
    [Slow]
    [MemberData(nameof(Roots))]
    public void The_sample_passes_over_a_pty_with_the_references_made_in_process(string root)
    {
        var lvgl = TestApps.Other(root);
        _folder.Lvvsim("run", "--app", lvgl.App("thermostat"), Repo.SampleTests).ExpectPassed(21, maySkip: 5);
        using var board = Board.SerialOf(lvgl.Board("thermostat"));
        _folder.Lvvsim(["run", "--ci", Repo.SampleTests, .. board.Flags]).ExpectPassed(21, maySkip: 5);
    }

    [Theory]
    [Slow]
    [MemberData(nameof(Roots))]
    public void Every_kind_of_display_driver_gives_the_same_pixels(string root)
    {
        var lvgl = TestApps.Other(root);
        var app = lvgl.App("devices");
        _folder.Lvvsim("run", "--app", app, Suite("devices")).ExpectPassed(9, maySkip: 2);
        foreach (var panel in (string[])["PANEL=turned", "PANEL=direct", "PANEL=double", "PANEL=full"])
        {
            _folder
                .Exec(panel, Repo.Launcher, "run", "--ci", "--app", app, Suite("devices"))
                .ExpectPassed(9, maySkip: 2);
            using var board = Board.SerialOf(panel, lvgl.Board("devices"));
            _folder
                .Lvvsim([
                    "run",
                    "--ci",
                    "--elf",
                    lvgl.Board("devices"),
                    Suite("devices"),
                    "-k",
                    "display",
                    .. board.Flags,
                ])
                .ExpectPassed(1);
        }

        // A driver that sets each pixel blends them a little differently.
        _folder
            .Exec("PANEL=packed", Repo.Launcher, "run", "--app", app, Suite("devices"), "--ref-images", "packed")
            .ExpectPassed(9, maySkip: 2);
    }

    [Theory]
    [Slow]
    [MemberData(nameof(Roots))]
    public void A_whole_firmware_passes(string root) =>
        _folder.Lvvsim("run", "--app", TestApps.Other(root).App("kernel"), Suite("kernel")).ExpectPassed(9);

    [Theory]
    [Slow]
    [MemberData(nameof(Roots))]
    public void Lack_of_memory_and_a_failed_assert_fail_their_tests(string root)
    {
        _folder.Write("tests/test_it.py", "def test_a(ui): ui.call('exhaust')\ndef test_b(ui): ui.call('assert')");
        _folder
            .Lvvsim("run", "--app", TestApps.Other(root).App("faults"), "--timeout", "10")
            .Expect(1, "LVGL ran out of memory", "assert", "0 passed, 2 failed");
    }

    [Theory]
    [Slow]
    [MemberData(nameof(Roots))]
    public void Explore_and_the_audit_find_the_planted_faults(string root)
    {
        var lvgl = TestApps.Other(root);
        _folder
            .Lvvsim("explore", "--app", lvgl.App("planted"), "--steps", "1500", "--audit")
            .Expect(
                1,
                "on 6 screens",
                "crash",
                "hang",
                "leak",
                "clipped-text",
                "low-contrast",
                "missing-glyph",
                "out-of-reach",
                "overlap",
                "small-target"
            );
        _folder
            .Lvvsim("explore", "--app", lvgl.App("sound"), "--steps", "300", "--audit")
            .Expect(0, "0 findings on 6 screens");
    }

    [Theory]
    [Slow]
    [MemberData(nameof(Roots))]
    public void Widgets_have_the_types_that_they_have_on_the_usual_version(string root)
    {
        var other = TestApps.Other(root).App("gallery");
        _folder.Write(
            "tests/test_it.py",
            """
            import json, os
            def test_types(ui):
                types = {}
                for page in ["values", "choices", "texts", "data", "motion", "question"]:
                    ui.call("page", page)
                    types.update({child["name"]: child["type"] for child in ui.tree()["children"] if child["name"]})
                types.pop("scale", None)
                with open(os.environ["TYPES"], "w") as file:
                    json.dump(types, file)
            """
        );
        Assert.Equal(TypesOn(Repo.App("gallery")), TypesOn(other));

        Dictionary<string, string> TypesOn(string app)
        {
            _folder.Exec($"TYPES={_folder["types.json"]}", Repo.Launcher, "run", "--app", app).ExpectPassed(1);
            return JsonSerializer.Deserialize<Dictionary<string, string>>(_folder.Read("types.json"))!;
        }
    }

    [Theory]
    [InlineData(7, 11, false)]
    [InlineData(8, 0, false)]
    [InlineData(8, 1, true)]
    [InlineData(9, 0, true)]
    [InlineData(10, 0, false)]
    public void A_version_that_is_not_supported_gets_one_line(int major, int minor, bool isSupported)
    {
        _folder.Write("lvgl.h", $"#define LVGL_VERSION_MAJOR {major}\n#define LVGL_VERSION_MINOR {minor}");
        if (isSupported)
        {
            Assert.Equal(new Version(major, minor, 0), LvglHeaders.RequireSupported(_folder.Root));
            return;
        }

        var refusal = Assert.Throws<SetupException>(() => LvglHeaders.RequireSupported(_folder.Root));
        Assert.EndsWith(
            $"is LVGL {major}.{minor}.0, and LvvSim needs 8.1 to 9.x",
            refusal.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_depths_of_lvgl_8_are_decoded()
    {
        Assert.Equal(
            [0xffff0000, 0xff00ff00, 0xff0000ff],
            Frame.Decode([0xe0, 0x1c, 0x03], 3, 1, 3, ColorFormat.RGB332).Pixels
        );
        Assert.Equal([0xffffffff, 0xff000000], Frame.Decode([0x01, 0xfe], 2, 1, 2, ColorFormat.MONO8).Pixels);
    }

    private static string Suite(string name) => Repo.At("tests", "suites", name);
}
