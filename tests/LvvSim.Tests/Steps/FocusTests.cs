namespace LvvSim.Tests.Steps;

public sealed class FocusTests : IDisposable
{
    private static readonly string Suite = Repo.At("tests", "suites", "knob");

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_apps_own_device_moves_the_focus_in_process() => _folder.Run("knob", Suite).ExpectPassed(7);

    [Fact]
    public void The_apps_own_device_moves_the_focus_on_a_board()
    {
        using var board = Board.Tcp("knob");
        _folder.Lvvsim(["run", Suite, .. board.Flags]).ExpectPassed(7);
    }

    [Fact]
    public async Task An_app_without_devices_is_lent_one()
    {
        using var ui = await Ui.LaunchAsync(new() { Folder = _folder.Root, App = Repo.App("thermostat") });
        await ui.Get("btn_settings").ClickAsync();
        await ui.SettleAsync();
        var field = ui.Get(type: "textarea");
        await Assertions.Expect(field).NotToBeFocusedAsync();
        await field.FocusAsync();
        await Assertions.Expect(field).ToBeFocusedAsync();
    }
}
