using LvvSim.Configuration;
using LvvSim.Fakes;
using LvvSim.Symbols;
using LvvSim.Touching;

namespace LvvSim.Tests.Firmware;

/// <summary>The setting and the reading of a driver's types. tests/apps/world has what touches then do.</summary>
public sealed class TouchTests : IDisposable
{
    private static readonly NativeType Nothing = new(NativeKind.Void, 0, "void");
    private static readonly NativeType Flag = new(NativeKind.Bool, 1, "bool");
    private static readonly NativeType Tiny = new(NativeKind.Integer, 1, "uint8_t");
    private static readonly NativeType Word = new(NativeKind.Integer, 2, "uint16_t");
    private static readonly NativeType Number = new(NativeKind.Integer, 4, "int") { IsSigned = true };
    private static readonly NativeType Error = Number with { Name = "esp_err_t" };
    private static readonly NativeType Spot = Struct("spot", ("x", Word), ("y", Word));

    private static readonly NativeType State = Number with
    {
        Name = "state_t",
        Enumerators = new Dictionary<string, long> { ["PRESSED"] = 0, ["NOT_PRESSED"] = 2 },
    };

    private static readonly AppSymbols App = AppSymbols.None with
    {
        Fakes =
        [
            new("pointers", Tiny, [To(Word), To(Word), Word], 0),
            new("flagged", Number, [To(Flag), To(Number), To(Number)], 0),
            new("failing", Error, [To(Spot)], 0),
            new("Chip::sample", Struct("sample", ("state", State), ("pos", Spot)), [], 8),
            new("several", Nothing, [To(Spot), To(Struct("report", ("count", Tiny), ("points", Spot.ArrayOf(5))))], 0),
            new("as_lvgl", Flag, [To(Struct("lv_indev_data_t", ("point", Spot), ("state", Tiny)))], 0),
            new("is_pressed", Flag, [], 0),
            new("get_xy", Nothing, [To(Word), To(Word)], 0),
            new("Chip::getX", Word, [], 8),
            new("Chip::getY", Word, [], 8),
            new("begin", Nothing, [], 0),
        ],
    };

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("pointers", "X 1+0, Y 2+0, Count 0+0")]
    [InlineData("flagged", "IsDown 1+0, X 2+0, Y 3+0")]
    [InlineData("failing", "X 1+0, Y 1+2, Status 0+0")]
    [InlineData("sample", "IsDown 0+0, X 0+4, Y 0+6")]
    [InlineData("several", "Count 2+0, X 2+1, Y 2+3, X 2+5, Y 2+7")]
    [InlineData("as_lvgl", "X 1+0, Y 1+2, IsDown 1+4")]
    [InlineData("is_pressed failing", "IsDown 0+0, X 1+0, Y 1+2")]
    [InlineData("is_pressed getX getY", "IsDown 0+0, X 0+0, Y 0+0")]
    public void The_types_show_where_the_point_goes(string names, string expected)
    {
        var outputs = Driver(names).Functions.SelectMany(function => function.Outputs);
        Assert.Equal(expected, string.Join(", ", outputs.Select(each => $"{each.Role} {each.Slot}+{each.Offset}")));
    }

    [Theory]
    [InlineData("failing", true)]
    [InlineData("sample", true)]
    [InlineData("pointers", false)]
    public void A_fake_whose_zero_means_a_touch_is_answered_at_rest(string name, bool isRestless) =>
        Assert.Equal(isRestless, Driver(name).Functions[0].IsRestless);

    [Theory]
    [InlineData("is_pressed", "show no point")]
    [InlineData("get_xy", "do not show whether the panel is touched")]
    [InlineData("pointers begin", "begin gives neither")]
    [InlineData("pointer", "the nearest are pointers")]
    public void Functions_that_do_not_suit_are_refused(string names, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<BadInputException>(() => Driver(names)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void The_key_takes_a_name_a_list_or_false_and_a_profile_has_its_own()
    {
        Assert.Equal(["a"], Load("[input]\ntouch = 'a'").Touch!.Functions);
        Assert.Equal(["a", "b"], Load("input.touch = ['a', 'b']").Touch!.Functions);
        Assert.True(Load("[profiles.bare.input]\ntouch = false").Profiles["bare"].Tables.Touch!.IsOff);
    }

    [Theory]
    [InlineData("[input]\ntouch = 3", "touch takes the name of a function")]
    [InlineData("[input]\ntouch = []", "touch takes the name of a function")]
    [InlineData("[input]\ntuch = 'a'", "did you mean touch?")]
    [InlineData("touch = 'a'", "under [input]")]
    public void A_wrong_key_is_named(string config, string message) =>
        Assert.Contains(message, Assert.Throws<SetupException>(() => Load(config)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("touch = 'panel_read'", 0)]
    [InlineData("touch = false", 1)]
    [InlineData("", 1)]
    public async Task A_tap_on_a_dark_screen_is_swallowed_in_this_process_too(string setting, int clicks)
    {
        _folder.Write("lvvsim.toml", "[input]\n" + setting);
        using var ui = await Ui.LaunchAsync(new() { Folder = _folder.Root, App = Repo.App("world_touch") });
        await ui.Symbol("is_dark").SetAsync(true);
        await ui.Get("heat").ClickAsync();
        Assert.Equal(clicks, await ui.Symbol("clicks").GetAsync<int>());
    }

    [Theory]
    [InlineData("touch = 'panel_read'", 0, "touch: goes through panel_read and the app's read callback")]
    [InlineData("", 0, "perhaps: [input] touch = \"panel_read\"")]
    [InlineData("touch = false", 0, "go round the app's read callback, because [input] touch is false")]
    [InlineData("touch = 'backlight_set'", 2, "the types of backlight_set show no point")]
    public void Doctor_tells_how_touches_reach_the_app(string setting, int status, string finding) =>
        _folder
            .Write("lvvsim.toml", "[input]\n" + setting)
            .Lvvsim("doctor", "--app", Repo.App("world_touch"))
            .Expect(status, finding);

    private static TouchDriver Driver(string names) => new NamedTouchDriver(App).Of(names.Split(' '));

    private static NativeType To(NativeType target) =>
        new(NativeKind.Pointer, 8, target.Name + " *") { Element = target };

    /// <summary>Packed.</summary>
    private static NativeType Struct(string name, params (string Name, NativeType Type)[] members)
    {
        var (fields, size) = (new List<NativeField>(), 0);
        foreach (var member in members)
        {
            fields.Add(new(member.Name, member.Type, 8 * size, Bits: 0));
            size += member.Type.Size;
        }

        return new(NativeKind.Record, size, name) { Fields = fields };
    }

    private ConfigFile Load(string config) => ConfigFile.Find(_folder.Write("lvvsim.toml", config).Root);
}
