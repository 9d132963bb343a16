namespace LvvSim.Targets;

internal enum FocusDevice
{
    Encoder,
    Keypad,
}

/// <summary>How a device stands to a widget. An id of 0 means none.</summary>
/// <param name="Group">That of the widget.</param>
/// <param name="DeviceGroup">The one in which the device moves the focus.</param>
/// <param name="Focused">The widget that the device's input goes to.</param>
internal sealed record FocusState(FocusDevice Device, ulong Group, ulong DeviceGroup, ulong Focused)
{
    /// <summary>The app has devices of its own, and none of this kind.</summary>
    public bool IsMissing { get; init; }

    /// <summary>Turning the encoder would change the focused widget.</summary>
    public bool IsEditing { get; init; }

    public TimeSpan LongPressTime { get; init; }
}
