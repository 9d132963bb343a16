using LvvSim.Xunit;
using Xunit;

namespace Thermostat.Tests;

// LVV_APP, LVV_TARGET or a lvvsim.toml says where the thermostat runs.
public class HomeTests : UiTest
{
    [Fact]
    public async Task Home_shows_the_room()
    {
        await Expect(Ui.Get("title")).ToHaveTextAsync("Living room");
        await Expect(Ui).ToMatchScreenshotAsync("home");
    }

    [Theory]
    [InlineData(18.5, "Heating")]
    [InlineData(21.0, "Idle")]
    public async Task Status_follows_the_sensor(double celsius, string status)
    {
        await Ui.CallAsync("sensor", celsius);
        await Expect(Ui.Get("status")).ToHaveTextAsync(status);
    }

    [Fact]
    public async Task Long_press_boosts_to_the_maximum()
    {
        await Ui.Get("btn_up").LongPressAsync();
        await Expect(Ui.Subject("target")).ToHaveValueAsync(30);
    }
}

public class SettingsTests : UiTest
{
    [Fact]
    public async Task Target_temperature_can_be_raised()
    {
        await Ui.Get("btn_settings").ClickAsync();
        await Ui.Get(type: "slider", name: "target").SetValueAsync(24);
        await Expect(Ui.Get("target_value")).ToHaveTextAsync("24 °C");
        await Expect(Ui).ToMatchScreenshotAsync("settings");
    }

    [Fact]
    public async Task Dialog_leaks_no_memory()
    {
        await Ui.Get("btn_settings").ClickAsync();
        await Ui.AssertNoLeakAsync(
            async () =>
            {
                await Ui.Get("btn_reset").ClickAsync();
                await Ui.Get("btn_cancel").ClickAsync();
            },
            repeat: 3
        );
    }
}
