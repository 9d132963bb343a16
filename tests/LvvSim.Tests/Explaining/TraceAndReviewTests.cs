using System.IO.Compression;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Tests.Explaining;

public sealed class TraceAndReviewTests : IDisposable
{
    private const string Shot =
        "from lvv import expect\ndef test_a(ui):\n    ui.subject('room_name').set('{0}')\n    expect(ui).to_match_screenshot('room')";

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("failed")]
    [InlineData("live")]
    public void A_trace_has_each_step_with_its_line_time_and_pictures(string mode)
    {
        _folder.Write(
            "tests/test_a.py",
            "def test_a(ui):\n    ui.get('btn_up').click()\n    ui.call('sensor', 3)\n    ui.get('nothing').click()"
        );
        _folder.Run("thermostat", "--trace", mode).Expect(1, "lvvsim trace ");
        var steps = Index().Items("steps");
        Assert.Equal([2, 3, 4], steps.Select(step => step.RequiredInt("line")));
        Assert.Equal("ui.get('btn_up').click()", steps[0].String("source"));
        Assert.True(
            steps[0].RequiredInt("before") != steps[0].RequiredInt("after")
                && steps[2].Int("end") - steps[2].Int("start") >= 2000
        );
        if (Repo.HasLvgl)
            Assert.Contains("CLICKED btn_up", steps[0].Strings("events"));
        Assert.Contains("frost", string.Concat(steps[1].Strings("logs")), StringComparison.Ordinal);

        _folder.Lvvsim("trace", TracePath(), "--bug-report", "bug.zip").Expect(0);
        ZipFile.ExtractToDirectory(_folder["bug.zip"], _folder["bug"]);
        Assert.Equal("GIF"u8.ToArray(), File.ReadAllBytes(Directory.GetFiles(_folder["bug"], "*.gif")[0])[..3]);
        _folder.Run("thermostat", "bug").Expect(1, "cannot click nothing");
    }

    [Fact]
    public void A_crash_leaves_the_fatal_step_in_the_trace()
    {
        _folder
            .Write("tests/test_a.py", "def test_a(ui):\n    ui.wait(5)\n    ui.call('segfault')")
            .Run("faults")
            .Expect(1);
        var fatal = Index().Items("steps")[^1];
        Assert.Equal(3, fatal.Int("line"));
        Assert.Contains("SIGSEGV", fatal.String("error"), StringComparison.Ordinal);
        _folder.Write("broken.lvvtrace", "no zip").Lvvsim("trace", "broken.lvvtrace").Expect(2, "broken.lvvtrace");
    }

    [Fact]
    public void A_change_is_approved_from_another_machines_results_unless_the_reference_moved()
    {
        WriteShot("One").Run("thermostat").Expect(0);
        var original = File.ReadAllBytes(_folder["ref_images/room.png"]);
        WriteShot("Two").Run("thermostat").Expect(1);
        using var laptop = new Workspace().Write("ref_images/room.png", "someone else's");
        Directory.Move(_folder[".lvvsim/results"], laptop["download"]);

        laptop.Lvvsim("approve", "--from", "download").Expect(0, "changed  ref_images/room.png");
        laptop.Lvvsim("approve", "--from", "download", "--all").Expect(1, "refused");
        Assert.Equal("someone else's\n", laptop.Read("ref_images/room.png"));
        File.WriteAllBytes(laptop["ref_images/room.png"], original);
        laptop.Lvvsim("approve", "--from", "download", "room").Expect(0, "approved");
        _folder.Run("thermostat", "--ci", "--ref-images", laptop["ref_images"]).Expect(0);
    }

    [Fact]
    public void Unused_references_are_listed_after_a_whole_run()
    {
        WriteShot("One").Write("ref_images/old.png", "").Run("thermostat").Expect(0);
        Assert.DoesNotContain(
            "room.png",
            _folder.Lvvsim("approve").Expect(0, "unused   ref_images/old.png").All,
            StringComparison.Ordinal
        );
    }

    private Workspace WriteShot(string room) =>
        _folder.Write("tests/test_a.py", Shot.Replace("{0}", room, StringComparison.Ordinal));

    private string TracePath() =>
        Assert.Single(Directory.GetFiles(_folder[".lvvsim/results"], "*.lvvtrace", SearchOption.AllDirectories));

    private JsonElement Index()
    {
        using var zip = ZipFile.OpenRead(TracePath());
        return JsonDocument.Parse(zip.GetEntry("trace.json")!.Open()).RootElement;
    }
}
