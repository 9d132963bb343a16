using System.Text;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Running.Planning;

namespace LvvSim.Tests.Running;

public sealed class ParserTests : IDisposable
{
    private const string Config = """
        version = 1
        app = "build/libui.so"
        timeout = 5
        [display]
        size = "320x240"
        [targets.Bench]
        serial = "/dev/ttyUSB7"
        baud = 9600
        [profiles.small]
        size = "128x64"
        Color-Format = "i1"
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Any_text_survives_a_selector_and_any_selector_parses_or_is_refused()
    {
        var random = new Random(3);
        string[] pieces = ["a", ",", " ", "=", "[", "]", "/", "é", "typ", "text", ",name", "visible=", "type="];
        for (var round = 0; round < 3000; round++)
        {
            var text = string.Concat(random.GetItems(pieces[..9], random.Next(8)));
            Assert.Equal(
                new Selector
                {
                    Text = text,
                    Type = "label",
                    Visible = true,
                },
                Selector.Parse($"visible=1,text={text},type=label")
            );
            Assert.True(
                Record.Exception(() => Selector.Parse(string.Concat(random.GetItems(pieces, random.Next(8)))))
                    is null
                        or BadInputException
            );
        }
    }

    [Theory]
    [InlineData("HOME", true)]
    [InlineData("home and not dial", false)]
    [InlineData("settings or (home and dial)", true)]
    [InlineData("not not settings", false)]
    public void Name_filters_combine_words(string expression, bool matches) =>
        Assert.Equal(matches, NameFilter.Parse(expression)("test_home.py::test_dial"));

    [Theory]
    [InlineData("a b")]
    [InlineData("(a")]
    [InlineData("a or")]
    public void Broken_name_filters_are_refused(string expression) =>
        Assert.Throws<SetupException>(() => NameFilter.Parse(expression));

    [Fact]
    public void Flags_beat_variables_which_beat_the_file()
    {
        Assert.Equal((TargetKind.App, 5, 320), Summary(Resolve(Config)));
        Assert.Equal(
            (TargetKind.Tcp, 6, 320),
            Summary(Resolve(Config, new() { ["LVV_HOST"] = "h", ["LVV_TIMEOUT"] = "6" }))
        );
        Assert.Equal(
            (TargetKind.Serial, 7, 320),
            Summary(Resolve(Config, new() { ["LVV_HOST"] = "h", ["LVV_TIMEOUT"] = "6" }, "target=Bench", "timeout=7"))
        );
        Assert.Equal(57600, Resolve(Config, new() { ["LVV_TARGET"] = "Bench" }, "baud=57600").Baud);

        var small = Resolve(Config, null, "profile=small");
        Assert.Equal((128, ColorFormat.I1), (small.Display.Size.Width, small.Display.ColorFormat));
        Assert.Equal(_folder["ref_images/small"], Path.GetFullPath(small.ReferenceFolder));
        Assert.Equal(_folder["build/libui.so"], Path.GetFullPath(small.App));

        static (TargetKind, double, int) Summary(Settings settings) =>
            (settings.Kind, settings.Timeout.TotalSeconds, settings.Display.Size.Width);
    }

    [Theory]
    [InlineData("timout = 3", "lvvsim.toml:1: unknown key timout; did you mean timeout?")]
    [InlineData("[display]\nrotation = 45", "lvvsim.toml:2: rotation: \"45\" is not valid; use 0, 90, 180 or 270")]
    [InlineData("[profiles.a]\nport = 1", "unknown key profiles.a.port")]
    [InlineData("[dispaly]", "unknown table [dispaly]")]
    [InlineData("new_key = 1\nversion = 2", "reads version 1 of the file, not 2")]
    [InlineData("app = 'a'\nserial = 'b'", "name different targets")]
    [InlineData("app = [1]", "app takes one string or number")]
    [InlineData("threshold = nan", "use a number from 0 to 100")]
    [InlineData("app = ", "lvvsim.toml:1: ")]
    [InlineData("target = 'x'", "there is no [targets.x]")]
    [InlineData("[profiles.'../up']", "may hold only letters")]
    public void A_wrong_setting_is_named(string config, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<SetupException>(() => Resolve(config)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void The_file_may_be_saved_as_windows_saves_it()
    {
        foreach (
            var encoding in (Encoding[])
                [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false)]
        )
        {
            File.WriteAllText(_folder["lvvsim.toml"], Config.ReplaceLineEndings("\r\n"), encoding);
            Assert.Equal(9600, SettingsResolver.Named(ConfigFile.Find(_folder.Root), "Bench").Baud);
        }
    }

    [Fact]
    public void A_mangled_file_is_read_or_refused_with_a_message()
    {
        var random = new Random(4);
        for (var round = 0; round < 400; round++)
        {
            var text = Config.Remove(random.Next(Config.Length - 3), random.Next(3));
            text = text.Insert(
                random.Next(text.Length),
                random.GetItems<string>(["[", "]", "{", "\"", ".", "=", "\n", "\\", "{a={b=1}}", "é"], 1)[0]
            );
            Assert.True(Record.Exception(() => Resolve(text)) is null or SetupException, text);
        }
    }

    private Settings Resolve(string config, Dictionary<string, string>? environment = null, params string[] flags) =>
        SettingsResolver.Resolve(
            ConfigFile.Find(_folder.Write("lvvsim.toml", config).Root),
            [
                .. flags
                    .Select(flag => flag.Split('='))
                    .Select(pair => new SettingValue(SettingKey.Named(pair[0]), pair[1], "--" + pair[0])),
            ],
            name => environment?.GetValueOrDefault(name)
        );
}
