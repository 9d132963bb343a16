using System.Text.Json.Serialization;
using LvvSim.Driving;

namespace LvvSim.Steps;

/// <summary>
/// One thing that a test does. Every front end makes these, and traces, the recorder and the explorer keep them.
/// A step's record is its only definition: its fields on the wire, what it does, and how it reads in Python. One that
/// has a description is also a tool of the MCP server.
/// </summary>
[JsonDerivedType(typeof(Click), "locator.click")]
[JsonDerivedType(typeof(LongPress), "locator.long_press")]
[JsonDerivedType(typeof(DragBy), "locator.drag_by")]
[JsonDerivedType(typeof(DragTo), "locator.drag_to")]
[JsonDerivedType(typeof(Swipe), "locator.swipe")]
[JsonDerivedType(typeof(Pinch), "locator.pinch")]
[JsonDerivedType(typeof(ScrollBy), "locator.scroll_by")]
[JsonDerivedType(typeof(ScrollIntoView), "locator.scroll_into_view")]
[JsonDerivedType(typeof(Focus), "locator.focus")]
[JsonDerivedType(typeof(TypeInto), "locator.type")]
[JsonDerivedType(typeof(Fill), "locator.fill")]
[JsonDerivedType(typeof(SetValue), "locator.set_value")]
[JsonDerivedType(typeof(SetStartValue), "locator.set_start_value")]
[JsonDerivedType(typeof(Check), "locator.check")]
[JsonDerivedType(typeof(Uncheck), "locator.uncheck")]
[JsonDerivedType(typeof(SelectOption), "locator.select_option")]
[JsonDerivedType(typeof(PressButton), "locator.press_button")]
[JsonDerivedType(typeof(TapText), "locator.tap_text")]
[JsonDerivedType(typeof(ClickPoint), "locator.click_point")]
[JsonDerivedType(typeof(CountMatches), "locator.count")]
[JsonDerivedType(typeof(IsVisible), "locator.is_visible")]
[JsonDerivedType(typeof(ReadProperties), "locator.props")]
[JsonDerivedType(typeof(ReadProperty), "locator.prop")]
[JsonDerivedType(typeof(ClickAt), "ui.click_at")]
[JsonDerivedType(typeof(Press), "ui.press")]
[JsonDerivedType(typeof(MoveTo), "ui.move_to")]
[JsonDerivedType(typeof(Release), "ui.release")]
[JsonDerivedType(typeof(DragBetween), "ui.drag")]
[JsonDerivedType(typeof(SwipeBetween), "ui.swipe")]
[JsonDerivedType(typeof(TypeText), "ui.type")]
[JsonDerivedType(typeof(PressKey), "ui.key")]
[JsonDerivedType(typeof(PressHardwareButton), "ui.press_button")]
[JsonDerivedType(typeof(UseEncoder), "ui.encoder")]
[JsonDerivedType(typeof(Wait), "ui.wait")]
[JsonDerivedType(typeof(Slept), "ui.slept")]
[JsonDerivedType(typeof(FastForward), "ui.fast_forward")]
[JsonDerivedType(typeof(Settle), "ui.settle")]
[JsonDerivedType(typeof(SetClock), "ui.set_clock")]
[JsonDerivedType(typeof(ReadNow), "ui.now")]
[JsonDerivedType(typeof(Reboot), "ui.restart")]
[JsonDerivedType(typeof(AllowRestart), "ui.allow_restart")]
[JsonDerivedType(typeof(AllowSleep), "ui.allow_sleep")]
[JsonDerivedType(typeof(ExpectRestarted), "expect.restarted")]
[JsonDerivedType(typeof(ExpectSlept), "expect.slept")]
[JsonDerivedType(typeof(CallAction), "ui.action")]
[JsonDerivedType(typeof(ReadSubject), "ui.read_subject")]
[JsonDerivedType(typeof(WriteSubject), "ui.write_subject")]
[JsonDerivedType(typeof(Require), "ui.require")]
[JsonDerivedType(typeof(Waive), "ui.waive")]
[JsonDerivedType(typeof(ReadLogs), "ui.logs")]
[JsonDerivedType(typeof(ClearLogs), "ui.clear_logs")]
[JsonDerivedType(typeof(RequireFake), "ui.require_fake")]
[JsonDerivedType(typeof(TellFake), "ui.tell_fake")]
[JsonDerivedType(typeof(TellFakeInTurn), "ui.tell_fake_in_turn")]
[JsonDerivedType(typeof(TellFakeFor), "ui.tell_fake_for")]
[JsonDerivedType(typeof(DelayFake), "ui.delay_fake")]
[JsonDerivedType(typeof(AnswerFake), "ui.answer_fake")]
[JsonDerivedType(typeof(ReadFakeCalls), "ui.fake_calls")]
[JsonDerivedType(typeof(ReadSymbol), "ui.read_symbol")]
[JsonDerivedType(typeof(WriteSymbol), "ui.write_symbol")]
[JsonDerivedType(typeof(CallSymbol), "ui.call_symbol")]
[JsonDerivedType(typeof(Interrupt), "ui.interrupt")]
[JsonDerivedType(typeof(SetUpDevice), "ui.set_up_device")]
[JsonDerivedType(typeof(ReadDevices), "ui.devices")]
[JsonDerivedType(typeof(SendBytes), "ui.send")]
[JsonDerivedType(typeof(ReadReceived), "ui.received")]
[JsonDerivedType(typeof(ClearReceived), "ui.clear_received")]
[JsonDerivedType(typeof(DropSocket), "ui.drop_socket")]
[JsonDerivedType(typeof(AnswerDevice), "ui.answer_device")]
[JsonDerivedType(typeof(SetPin), "ui.set_pin")]
[JsonDerivedType(typeof(PulsePin), "ui.pulse_pin")]
[JsonDerivedType(typeof(SetVoltage), "ui.set_voltage")]
[JsonDerivedType(typeof(ReadPin), "ui.read_pin")]
[JsonDerivedType(typeof(ReadDuty), "ui.read_duty")]
[JsonDerivedType(typeof(ShapeChip), "ui.shape_chip")]
[JsonDerivedType(typeof(SetRegister), "ui.set_register")]
[JsonDerivedType(typeof(ReadRegister), "ui.read_register")]
[JsonDerivedType(typeof(ReadChipWrites), "ui.chip_writes")]
[JsonDerivedType(typeof(PlugChip), "ui.plug_chip")]
[JsonDerivedType(typeof(WriteFile), "ui.write_file")]
[JsonDerivedType(typeof(RemoveFile), "ui.remove_file")]
[JsonDerivedType(typeof(ReadFile), "ui.read_file")]
[JsonDerivedType(typeof(FileExists), "ui.file_exists")]
[JsonDerivedType(typeof(InsertVolume), "ui.insert_volume")]
[JsonDerivedType(typeof(FillVolume), "ui.fill_volume")]
[JsonDerivedType(typeof(WriteNvs), "ui.write_nvs")]
[JsonDerivedType(typeof(ReadNvs), "ui.read_nvs")]
[JsonDerivedType(typeof(SaveStorage), "ui.save_storage")]
[JsonDerivedType(typeof(LoadStorage), "ui.load_storage")]
[JsonDerivedType(typeof(AddNetwork), "ui.add_network")]
[JsonDerivedType(typeof(SetWifi), "ui.set_wifi")]
[JsonDerivedType(typeof(SetBroker), "ui.set_broker")]
[JsonDerivedType(typeof(Publish), "ui.publish")]
[JsonDerivedType(typeof(ReadPublished), "ui.published")]
[JsonDerivedType(typeof(RouteHttp), "ui.route")]
[JsonDerivedType(typeof(AnswerHttp), "ui.answer_route")]
[JsonDerivedType(typeof(ReadHttpRequests), "ui.http_requests")]
[JsonDerivedType(typeof(RequestHttp), "ui.http_request")]
[JsonDerivedType(typeof(ReadInfo), "ui.info")]
[JsonDerivedType(typeof(ReadProfile), "ui.profile")]
[JsonDerivedType(typeof(ReadTree), "ui.tree")]
[JsonDerivedType(typeof(SaveScreenshot), "ui.screenshot")]
[JsonDerivedType(typeof(RequireMemory), "ui.require_memory")]
[JsonDerivedType(typeof(ReadFreeMemory), "ui.free_memory")]
[JsonDerivedType(typeof(ExpectCalled), "expect.called")]
[JsonDerivedType(typeof(ExpectCalledWith), "expect.called_with")]
[JsonDerivedType(typeof(ExpectNotCalledWith), "expect.not_called_with")]
[JsonDerivedType(typeof(ExpectNoLeak), "expect.no_leak")]
[JsonDerivedType(typeof(ExpectVisible), "expect.visible")]
[JsonDerivedType(typeof(ExpectHidden), "expect.hidden")]
[JsonDerivedType(typeof(ExpectCount), "expect.count")]
[JsonDerivedType(typeof(ExpectSubject), "expect.subject")]
[JsonDerivedType(typeof(ExpectSymbol), "expect.symbol")]
[JsonDerivedType(typeof(ExpectLogged), "expect.logged")]
[JsonDerivedType(typeof(ExpectNotLogged), "expect.not_logged")]
[JsonDerivedType(typeof(ExpectAuditPasses), "expect.audit")]
[JsonDerivedType(typeof(ExpectProperty), "expect.property")]
[JsonDerivedType(typeof(ExpectScreenshot), "expect.screenshot")]
[JsonDerivedType(typeof(ExpectTree), "expect.tree")]
[JsonDerivedType(typeof(LvvFindNamed), "lvv.find")]
[JsonDerivedType(typeof(LvvFindBy), "lvv.find_by")]
[JsonDerivedType(typeof(LvvFindAt), "lvv.find_at")]
[JsonDerivedType(typeof(LvvFindAllBy), "lvv.find_all_by")]
[JsonDerivedType(typeof(LvvFindWithRetry), "lvv.find_with_retry")]
[JsonDerivedType(typeof(LvvAllWidgets), "lvv.get_all_widgets")]
[JsonDerivedType(typeof(LvvProperties), "lvv.get_props")]
[JsonDerivedType(typeof(LvvReadTree), "lvv.get_tree")]
[JsonDerivedType(typeof(LvvScreenInfo), "lvv.screen_info")]
[JsonDerivedType(typeof(LvvMetrics), "lvv.get_metrics")]
[JsonDerivedType(typeof(LvvLogs), "lvv.get_logs")]
[JsonDerivedType(typeof(LvvPing), "lvv.ping")]
[JsonDerivedType(typeof(LvvClick), "lvv.click")]
[JsonDerivedType(typeof(LvvKey), "lvv.key")]
[JsonDerivedType(typeof(LvvSync), "lvv.sync")]
[JsonDerivedType(typeof(LvvSetLogCapture), "lvv.set_log_capture")]
[JsonDerivedType(typeof(LvvLoadObjectMap), "lvv.load_object_map")]
[JsonDerivedType(typeof(LvvWaitFor), "lvv.wait_for")]
[JsonDerivedType(typeof(LvvWaitUntil), "lvv.wait_until")]
[JsonDerivedType(typeof(LvvAssertVisible), "lvv.assert_visible")]
[JsonDerivedType(typeof(LvvAssertHidden), "lvv.assert_hidden")]
[JsonDerivedType(typeof(LvvAssertValue), "lvv.assert_value")]
[JsonDerivedType(typeof(LvvAssertThat), "lvv.assert_that")]
[JsonDerivedType(typeof(LvvAssertTruth), "lvv.assert_truth")]
[JsonDerivedType(typeof(LvvAssertTree), "lvv.assert_tree")]
[JsonDerivedType(typeof(LvvSaveTree), "lvv.save_tree")]
[JsonDerivedType(typeof(LvvCompareScreenshot), "lvv.screenshot_compare")]
internal abstract record Step
{
    /// <summary>False if leaving it out changes nothing that follows.</summary>
    internal virtual bool IsReplayed => true;

    /// <summary>
    /// True if it may be taken before the firmware boots. It then reads neither the target's info nor a reply, and the
    /// app gets its moves before it starts.
    /// </summary>
    internal virtual bool IsOfWorld => false;

    /// <summary>True if a test's function may take it while it answers a fake, and the app stands still.</summary>
    internal virtual bool IsOfAnswer => IsOfWorld;

    /// <summary>The fake or the device that Python names in order to take it, if there is one.</summary>
    internal virtual object? Subject => null;

    /// <summary>It does no more than name its subject, as each other step with that subject does too.</summary>
    internal virtual bool IsMention => false;

    /// <summary>Throws a <see cref="BadInputException"/> if its fields do not go together.</summary>
    public virtual void Validate() { }

    /// <summary>Its result is a value that <see cref="Support.Json"/> can write.</summary>
    public abstract object? Run(Session session);

    /// <summary>Null if no one call of Python makes it.</summary>
    public abstract PythonCall? ToPython();
}
