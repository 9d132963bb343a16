using LvvSim.Xunit;

namespace Bindings.Tests;

/// <summary>Each test gets an LVGL of its own, with an empty screen.</summary>
public abstract class LvglTest : UiTest
{
    protected override UiOptions Options => new() { App = Path.Combine(AppContext.BaseDirectory, "libblank.so") };

    protected Lvgl Lv => field ??= new(Ui);

    protected Ptr<lv_obj_t> Screen => Lv.lv_screen_active();
}
