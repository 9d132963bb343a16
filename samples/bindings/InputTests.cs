namespace Bindings.Tests;

public class InputTests : LvglTest
{
    [Fact]
    public async Task Dragging_a_slider_tells_its_callback()
    {
        var slider = Lv.lv_slider_create(Screen);
        Lv.lv_obj_center(slider);
        var seen = new List<int>();
        Lv.lv_obj_add_event_cb(
            slider,
            e => seen.Add(Lv.lv_slider_get_value(Lv.lv_event_get_target_obj(e))),
            LV_EVENT_VALUE_CHANGED,
            0
        );

        await Ui.Get(type: "slider").SetValueAsync(70);

        Assert.Equal(70, seen[^1]);
        Assert.Equal(70, Lv.lv_slider_get_value(slider));
    }

    [Fact]
    public void The_mouse_scrolls_a_child()
    {
        var panel = Lv.lv_obj_create(Screen);
        Lv.lv_obj_set_size(panel, 300, 300);
        Lv.lv_obj_remove_flag(panel, LV_OBJ_FLAG_SCROLL_MOMENTUM);
        Lv.lv_obj_set_y(Lv.lv_button_create(panel), 900);
        Lv.lv_test_wait(20);

        Lv.lv_test_mouse_move_to(200, 250);
        Lv.lv_test_mouse_press();
        Lv.lv_test_wait(50);
        Lv.lv_test_mouse_move_by(0, -100);
        Lv.lv_test_wait(50);
        Lv.lv_test_mouse_release();
        Lv.lv_test_wait(50);

        Assert.Equal(100, Lv.lv_obj_get_scroll_y(panel));
    }

    [Fact]
    public void A_long_press_comes_once_and_then_repeats()
    {
        var button = Lv.lv_button_create(Screen);
        Lv.lv_obj_set_size(button, 100, 100);
        var events = new List<lv_event_code_t>();
        Lv.lv_obj_add_event_cb(button, e => events.Add(Lv.lv_event_get_code(e)), LV_EVENT_ALL, 0);

        Lv.lv_test_mouse_move_to(50, 50);
        Lv.lv_test_mouse_press();
        Lv.lv_test_wait(300);
        Assert.DoesNotContain(LV_EVENT_LONG_PRESSED, events);
        Lv.lv_test_wait(500);

        Assert.Single(events, LV_EVENT_LONG_PRESSED);
        Assert.Contains(LV_EVENT_LONG_PRESSED_REPEAT, events);
    }

    [Fact]
    public void Fast_forward_runs_a_timer_once()
    {
        var runs = 0;
        Lv.lv_timer_create(_ => runs++, 100, 0);
        Lv.lv_test_wait(1000);
        Lv.lv_test_fast_forward(1000);
        Assert.Equal(11, runs);
    }

    [Fact]
    public async Task Deleted_widgets_give_their_memory_back()
    {
        await Ui.AssertNoLeakAsync(() =>
        {
            Lv.lv_obj_delete(Lv.lv_dropdown_create(Screen));
            return Task.CompletedTask;
        });
        await Assert.ThrowsAsync<UiAssertionException>(() =>
            Ui.AssertNoLeakAsync(() => Task.FromResult(Lv.lv_label_create(Screen)))
        );
    }

    [Fact]
    public async Task What_a_callback_throws_fails_the_call_that_caused_it()
    {
        var button = Lv.lv_button_create(Screen);
        lv_event_cb_t refuse = _ => throw new FormatException();
        Lv.lv_obj_add_event_cb(button, refuse, LV_EVENT_CLICKED, 0);
        await Assert.ThrowsAsync<FormatException>(() => Ui.Get(type: "button").ClickAsync());

        Lv.lv_obj_remove_event_cb(button, refuse);
        await Ui.Get(type: "button").ClickAsync();
    }

    [Fact]
    public void A_failed_LV_ASSERT_is_an_exception()
    {
        Ui.Require("logs");
        Assert.Contains(
            "assert",
            Assert.Throws<TargetLostException>(() => Lv.gauge_show(Lv.gauge_create(Screen), default)).Message,
            StringComparison.Ordinal
        );
    }
}
