using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Bridge;

/// <summary>The methods of Python's Ui.</summary>
internal static class UiCalls
{
    public static object? Invoke(Session session, string name, JsonElement args)
    {
        var target = session.Target;
        switch (name)
        {
            case "info":
                return Describe(target.Info);
            case "now":
                target.ScreenInfo();
                return session.Elapsed;
            case "tree":
                return WidgetTree.Read(target, Detail.Styles).ToJson();
            case "logs":
                return session.Logs.Visible();
            case "read_subject":
                return target.ReadSubject(args.RequiredString("name"));
            case "free_memory":
                return session.FreeMemory();
            case "require":
                session.Require(args.RequiredString("capability"));
                break;
            case "require_memory":
                session.RequireMemory();
                break;
            case "click_at":
                target.Touch(Touch.Tap(args.Point(), args.Milliseconds("ms")));
                break;
            case "press":
                target.Press(args.Point());
                break;
            case "move_to":
                target.MoveTo(args.Point());
                break;
            case "release":
                target.Release();
                break;
            case "swipe":
                target.Touch(Touch.Line(args.Point(), args.Point("x_end", "y_end"), args.Duration()));
                break;
            case "drag":
                target.Touch(
                    Touch.Line(args.Point(), args.Point("x_end", "y_end"), args.Duration()) with
                    {
                        Rest = true,
                    }
                );
                break;
            case "type":
                target.Type(args.RequiredString("text"));
                break;
            case "key" when args.Field("key")?.ValueKind == JsonValueKind.Number:
                target.Key(args.RequiredInt("key"), args.Milliseconds("ms"));
                break;
            case "press_button":
                target.PressButton(args.RequiredInt("index"), args.Milliseconds("ms"));
                break;
            case "set_clock":
                target.Platform.SetClock(args.Moment());
                break;
            case "restart":
                target.Platform.Restart();
                break;
            case "require_fake":
                target.Platform.RequireFake(args.RequiredString("name"));
                break;
            case "tell_fake":
                target.Platform.Tell(
                    new(args.RequiredString("name"), args.Int("parameter"), args.Field("value") ?? Json.Element(null))
                );
                break;
            case "fake_calls":
                return session.FakeCalls(args.RequiredString("name"));
            case "key":
                target.Key(Gestures.KeyName(args.RequiredString("key")), args.Milliseconds("ms"));
                break;
            case "encoder":
                target.Encoder(args.Int("steps") ?? 0, args.Milliseconds("ms") ?? default);
                break;
            case "wait":
                target.Wait(args.Duration());
                break;
            case "slept":
                if (target.Info.Has(Capabilities.VirtualTime))
                    target.Wait(args.Duration());
                break;
            case "fast_forward":
                target.FastForward(args.Duration());
                break;
            case "settle":
                session.Settle(args.Timeout());
                break;
            case "clear_logs":
                session.Logs.Clear();
                break;
            case "action":
                target.CallAction(args.RequiredString("name"), args.String("argument") ?? "");
                break;
            case "write_subject":
                target.WriteSubject(args.RequiredString("name"), args.RequiredString("value"));
                break;
            case "screenshot":
                Png.Save(session.Screenshot(args.OptionalLocator(), args.Timeout()), args.RequiredString("path"));
                break;
            default:
                throw Dispatcher.Unknown(name);
        }

        return null;
    }

    public static JsonFields Describe(TargetInfo info) =>
        new()
        {
            { "toolkit", info.Toolkit },
            { "toolkit_version", info.ToolkitVersion },
            { "width", info.Size.Width },
            { "height", info.Size.Height },
            { "color_format", info.ColorFormat },
            { "capabilities", info.CapabilityNames },
            { "actions", info.Actions },
            { "subjects", info.Subjects },
        };
}
