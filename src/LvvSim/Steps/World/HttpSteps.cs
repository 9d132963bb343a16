using System.ComponentModel;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

[Description("Answers the firmware's HTTP requests whose URL fits a pattern. The newest route that fits wins.")]
internal sealed record RouteHttp(
    [property: Description("Of the whole URL. * stands for any characters")] string Pattern,
    int Status = RouteHttp.Ok,
    Payload? Body = null,
    JsonElement? Json = null,
    IReadOnlyDictionary<string, string>? Headers = null,
    [property: JsonPropertyName("takes_ms")] TimeSpan? Takes = null,
    [property: Description("Gives no response at all")] RouteFailure? Fails = null
) : WorldCommand
{
    public const int Ok = 200;
    private const int MaxPattern = 2000;

    private HttpParts Parts => field ??= HttpParts.Of(Headers, Body, Json);

    public static void CheckPattern(string pattern)
    {
        if (pattern.Length is 0 or > MaxPattern || pattern.Contains('\0'))
            throw new BadInputException($"a route's pattern has from 1 to {MaxPattern} characters");
        // It could never match, and a test that expects no data would pass.
        if (!pattern.StartsWith('*') && !pattern.StartsWith("http", StringComparison.Ordinal))
            throw new BadInputException($"a pattern must fit the whole URL; write {Words.Quote("*" + pattern)}");
    }

    /// <summary>From what a test's function has returned, which has the same fields but for the pattern.</summary>
    public static RouteHttp OfAnswer(TestValue answer)
    {
        TableMember[] call = [new("call", new TextValue("ui.route")), new("pattern", new TextValue("*"))];
        var members = (answer as TableValue)?.Members ?? [];
        return (RouteHttp)StepCatalog.Parse(Support.Json.Element(new TableValue([.. members, .. call])));
    }

    public override void Validate()
    {
        CheckPattern(Pattern);
        if (Status is < 200 or > 999)
            throw new BadInputException($"a response's status is from 200 to 999, not {Status}");
        var hasResponse = Status != Ok || Parts.Headers.Count > 0 || Body is not null || Takes is not null;
        if (Fails is not null && hasResponse)
            throw new BadInputException("a route that fails has no response; give only fails");
    }

    /// <summary>The fields in which the model takes it as an answer.</summary>
    public List<byte[]> AsAnswer() =>
        [
            DeviceFields.Of(Status),
            Encoding.UTF8.GetBytes(Parts.Lines),
            Parts.Body.Bytes,
            DeviceFields.Of((long)Math.Ceiling(Takes?.TotalMilliseconds ?? 0)),
        ];

    /// <summary>Adds its response to a call that takes one.</summary>
    public PythonCall Describe(PythonCall call) =>
        call.Named("status", Status, Ok)
            .Named("body", Body)
            .Named("json", Json)
            .Named("headers", Headers)
            .Named("takes_ms", Takes);

    protected override void Change(IDevices devices)
    {
        var fields = new JsonFields { { "pattern", Pattern } };
        if (Fails is not null)
            fields.Add("fails", Words.Of(Fails));
        else
            fields.With("status", Status).With("headers", Parts.Lines).With("data", new HexBytes(Parts.Body.Bytes));
        devices.Act(DeviceId.Http, new("http_route", fields.With("ms", Takes ?? TimeSpan.Zero)) { Lasts = true });
    }

    public override PythonCall ToPython() =>
        Describe(PythonCall.Device(DeviceId.Http).Call("route", Pattern)).Named("fails", Fails);
}

/// <summary>Has a function of the test answer the requests whose URL fits a pattern.</summary>
internal sealed record AnswerHttp(string Pattern, int Function) : AnsweringStep(Function)
{
    internal override string Answered => $"the route {Pattern}";

    public override void Validate() => RouteHttp.CheckPattern(Pattern);

    protected override void Perform(Session session)
    {
        var route = new DeviceMove("http_route", new() { { "pattern", Pattern } }) { Lasts = true };
        session.Target.World.Get<IDevices>().AnswerWith(DeviceId.Http, route, question => Respond(session, question));
    }

    protected override PythonCall WithTurns(List<object> turns) => WithFunction(turns);

    protected override PythonCall WithFunction(object function) =>
        PythonCall.Device(DeviceId.Http).Call("route", Pattern, function);

    protected override object ResultInPython(TestValue result) =>
        result is NullValue || result.IsAny
            ? TestValue.Null
            : RouteHttp.OfAnswer(result).Describe(PythonCall.Lvv.Call("Response"));

    private List<byte[]>? Respond(Session session, List<byte[]> question) =>
        Ask(session, new([TestValue.Of(SeenRequest.Of(question))])) switch
        {
            null => null,
            NullValue or { IsAny: true } => [],
            var result => RouteHttp.OfAnswer(result).AsAnswer(),
        };
}

[Description("The HTTP requests that the firmware has made.")]
internal sealed record ReadHttpRequests : WorldQuery<List<SeenRequest>>
{
    protected override List<SeenRequest> Read(IDevices devices) =>
        [.. DeviceFields.Split(devices.RecordOf(DeviceId.Http)).Chunk(SeenRequest.FieldCount).Select(SeenRequest.Of)];

    public override PythonCall ToPython() => PythonCall.Device(DeviceId.Http).Call("requests");
}

[Description("Calls the firmware's own HTTP server, as a browser would, and waits for its response.")]
internal sealed record RequestHttp(
    string Method,
    string Path,
    Payload? Body = null,
    JsonElement? Json = null,
    IReadOnlyDictionary<string, string>? Headers = null,
    int Port = RequestHttp.UsualPort,
    [property: JsonPropertyName("timeout_ms")] TimeSpan? Timeout = null
) : Query<SeenResponse>
{
    public const int UsualPort = 80;
    private const int MaxPath = 8000;

    private static readonly TimeSpan UsualTimeout = TimeSpan.FromSeconds(10);

    private enum State
    {
        Waiting,
        Done,
        Failed,
    }

    internal override bool IsReplayed => true;

    public override void Validate()
    {
        if (!HttpParts.IsToken(Method))
            throw new BadInputException($"{Words.Quote(Method)} is no method of HTTP");
        if (!Path.StartsWith('/') || Path.Length > MaxPath || Path.Any(letter => letter <= ' '))
            throw new BadInputException(
                $"a path begins with /, has no spaces and at most {MaxPath} characters, unlike {Words.Quote(Path)}"
            );
        if (Port is < 1 or > ushort.MaxValue)
            throw new BadInputException($"a port is from 1 to {ushort.MaxValue}, not {Port}");
        HttpParts.Of(Headers, Body, Json);
    }

    public override SeenResponse Read(Session session)
    {
        var devices = session.Target.World.Get<IDevices>();
        var parts = HttpParts.Of(Headers, Body, Json);
        var fields = new JsonFields
        {
            { "method", Method.ToUpperInvariant() },
            { "path", Path },
            { "port", Port },
        };
        fields.With("headers", parts.Lines).With("data", new HexBytes(parts.Body.Bytes));
        var halts = session.Target.Halts;
        devices.Act(DeviceId.Http, new("http_request", fields));

        JsonElement reply = default;
        var failure = $"the firmware did not answer {Method} {Path}";
        if (!session.Retry(Timeout ?? UsualTimeout, IsOver))
            throw new UiAssertionException($"{failure} {session.Waited(Timeout ?? UsualTimeout)}", ErrorKind.Timeout);
        if ((State)reply.RequiredInt("state") == State.Failed)
            throw new UiAssertionException($"{failure}: {reply.String("problem")}");
        return new(reply.RequiredInt("status"), HttpParts.FromApp(reply.Bytes("headers"), reply.Bytes("data")));

        bool IsOver()
        {
            if (session.Target.Slumber is { } slumber)
                throw new UiAssertionException($"{failure}: {slumber}");
            if (session.Target.Halts > halts)
                throw new UiAssertionException($"{failure}: it restarted first");
            reply = devices.Ask(null, "http_reply");
            return (State)reply.RequiredInt("state") != State.Waiting;
        }
    }

    public override PythonCall ToPython() =>
        PythonCall
            .Device(DeviceId.Http)
            .Call("request", Method, Path)
            .Named("body", Body)
            .Named("json", Json)
            .Named("headers", Headers)
            .Named("port", Port, UsualPort)
            .Named("timeout_ms", Timeout);
}
