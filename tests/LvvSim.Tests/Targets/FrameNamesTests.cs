using LvvSim.Targets.Native;

namespace LvvSim.Tests.Targets;

public sealed class FrameNamesTests
{
    [Fact]
    public void The_lines_of_atos_give_the_apps_functions_and_places()
    {
        string[] lines =
        [
            "Dial::turn(int) (in libui.so) (/panel (copy)/lvs_dial.cpp:41)",
            "lvs_dispatch (in libui.so) (/lvvsim/native/agent/lvs_commands.c:188)",
            "lv_timer_handler (in libui.so) + 120",
            "0x1a2b",
        ];
        Assert.Equal(
            [new("Dial::turn(int)", "/panel (copy)/lvs_dial.cpp:41"), new("lv_timer_handler")],
            FrameNames.ReadAtos(lines)
        );
    }
}
