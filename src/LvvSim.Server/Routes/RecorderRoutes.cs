using LvvSim.Running.Tracing;
using LvvSim.Server.Access;
using LvvSim.Server.Live;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

internal static class RecorderRoutes
{
    public static void AddTo(RouteTable routes)
    {
        routes.AddAsync(
            "POST recorder/start",
            Scope.Control,
            "Restart the app, as a test would find it, and record",
            "",
            async call =>
            {
                await call.Live.Boot(fresh: true);
                return await Code(call, recording: true);
            }
        );
        routes.AddAsync(
            "POST recorder/stop",
            Scope.Control,
            "Stop recording, and get the test",
            "name:string=recorded",
            call => Code(call, recording: false, call["name"])
        );
        routes.AddAsync(
            "POST recorder/assert",
            Scope.Control,
            "Assert what a widget is like now: visible, screenshot or a property",
            "name:string id:number what:string!",
            async call =>
            {
                await call.Live.Use(session =>
                {
                    call.Live.Recorder.Expect(
                        call.Args.Field("id") is null && call.Args.Field("name") is null
                            ? null
                            : DeviceRoutes.Chosen(session, call.Args),
                        call["what"]
                    );
                    return true;
                });
                return await Code(call, call.Live.Recording);
            }
        );
        routes.AddAsync(
            "GET bug-report",
            Scope.View,
            "A zip of the steps since the app started, its logs, a GIF and a test",
            "",
            async call =>
            {
                using var trace = new MemoryStream(await call.Live.Queue(() => AsTrace(call.Live)));
                return new Reply(
                    BugReport.From(TraceFile.Read(trace, "the live trace")),
                    "application/zip",
                    FileName: "bug-report.zip"
                );
            }
        );
    }

    private static Task<JsonFields> Code(Call call, bool recording, string name = "recorded") =>
        call.Live.Queue(() =>
        {
            var live = call.Live;
            if (live.Recorder is null)
                throw new HttpError(503, "the target has not started");
            if (live.Connected)
                live.Record(recorder => recorder.Flush());
            live.Recording = recording;
            live.Announce();
            return new JsonFields { { "success", true }, { "code", live.Recorder.Code(name) } };
        });

    /// <summary>Works after a crash too, when it is wanted most.</summary>
    private static byte[] AsTrace(LiveTarget live)
    {
        var trace = new TraceFile();
        var steps = (live.Recorder?.Steps ?? []).ConvertAll(call => new Step(call, default, 0));
        // The frames are not tied to steps; a step that writes no statement carries each.
        steps.AddRange(
            live.Feed.Frames.Select(shown => new Step(
                Json.Element(new JsonFields { { "call", "frame" } }),
                shown.Time,
                0
            )
            {
                After = trace.Add(shown.Frame, null),
            })
        );
        var head = new JsonFields
        {
            { "test", "Live use" },
            { "target", live.Id },
            { "error", live.Error },
            { "logs", live.Logs() },
        };
        return trace.Pack(head, steps, _ => null);
    }
}
