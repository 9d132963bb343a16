using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Running.Bridge;

/// <summary>The assertions of Python's expect().</summary>
internal static class ExpectCalls
{
    public static object? Invoke(Session session, string name, JsonElement args)
    {
        var timeout = args.Timeout();
        switch (name)
        {
            case "property":
                session.ExpectProperty(
                    args.Locator(),
                    args.RequiredString("name"),
                    args.Condition(),
                    args.Bool("negated") == true,
                    timeout
                );
                break;
            case "visible":
                session.ExpectVisible(args.Locator(), timeout);
                break;
            case "hidden":
                session.ExpectHidden(args.Locator(), timeout);
                break;
            case "count":
                session.ExpectCount(args.Locator(), args.RequiredInt("count"), timeout);
                break;
            case "subject":
                session.ExpectSubject(args.RequiredString("name"), args.Condition(), timeout);
                break;
            case "logged":
                session.ExpectLogged(args.Condition(), timeout);
                break;
            case "not_logged":
                session.ExpectNotLogged(args.Condition());
                break;
            case "called":
                session.ExpectCalled(args.RequiredString("name"), args.Int("times"), timeout);
                break;
            case "called_with":
                session.ExpectCalledWith(args.RequiredString("name"), args.Items("arguments"), timeout);
                break;
            case "not_called_with":
                session.ExpectNotCalledWith(args.RequiredString("name"), args.Items("arguments"));
                break;
            case "no_leak":
                session.ExpectNoLeak(
                    (long)args.Id("free_before"),
                    args.RequiredInt("repeats"),
                    args.Int("tolerance") ?? LeakCheck.DefaultTolerance
                );
                break;
            case "screenshot":
                session.ExpectScreenshot(
                    args.RequiredString("name"),
                    ToShot(args),
                    args.Bool("settle") ?? true,
                    timeout
                );
                break;
            case "audit":
                session.ExpectAuditPasses(args.Strings("rules"), args.Strings("waive"));
                break;
            case "tree":
                if (args.Bool("settle") ?? true)
                    session.Settle(timeout);
                new TreeSnapshots(
                    session,
                    args.OptionalLocator(),
                    args.Bool("geometry") == true,
                    args.Int("tolerance") ?? 0
                ).Expect(session.Options.References.PathOf(args.RequiredString("name"), ".json"), timeout);
                break;
            default:
                throw Dispatcher.Unknown(name);
        }

        return null;
    }

    private static Shot ToShot(JsonElement args) =>
        new()
        {
            Of = args.OptionalLocator(),
            Tolerance = new(args.Number("threshold") ?? 0, args.Int("color_tolerance") ?? 0),
            Ignore = args.Items("ignore").ConvertAll(Arguments.ToRegion),
            Mask = args.Items("mask").ConvertAll(Arguments.ToSelector),
        };
}
