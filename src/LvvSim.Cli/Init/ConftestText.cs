using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Cli.Init;

/// <summary>The conftest.py that init writes.</summary>
internal static class ConftestText
{
    public const string Path = "tests/conftest.py";

    private const string Indent = "        ";

    public static string For(SurveyedWorld world)
    {
        var given = world.Steps.Select(step => step.ToPython()!.OnWorld().ToString());
        var ideas = world.Devices.Used.Select(IdeaFor).OfType<string>();
        var unanswered = world.Devices.Unanswered.Select(line =>
            line.Replace(": ui.", ": world.", StringComparison.Ordinal)
        );
        string[] lines =
        [
            .. given.DefaultIfEmpty("pass"),
            "",
            "# What the firmware has asked for as it started. Give it the values of your board:",
            .. ideas.Concat(unanswered).Select(line => "# " + line),
        ];
        return $"""
            # The world around the firmware, which every test sets up before the boot.
            from contextlib import suppress

            import lvv
            import pytest


            @pytest.fixture(autouse=True)
            def devices(world):
                # A real board has its own.
                with suppress(lvv.Unsupported):
            {string.Join('\n', lines.Select(line => line == "" ? "" : Indent + line))}

            """;
    }

    /// <summary>Null for one whose requests name themselves.</summary>
    private static string? IdeaFor(DeviceId device)
    {
        var call = device.Kind switch
        {
            DeviceKind.Pin => "set(1)  # or set_voltage(millivolts)",
            DeviceKind.Serial => "send(b\"...\")  # or answers(function)",
            DeviceKind.I2c => "set(register, value)",
            DeviceKind.Spi or DeviceKind.Socket => "answers(function)",
            DeviceKind.Mqtt => "publish(topic, payload, retain=True)",
            _ => null,
        };
        if (device.Kind == DeviceKind.Volume)
            return $"{PythonCall.Ui.Call("file", device.Name.TrimEnd('/') + "/NAME").OnWorld()}.write(b\"...\")";
        return call is null ? null : $"{PythonCall.Device(device).OnWorld()}.{call}";
    }
}
