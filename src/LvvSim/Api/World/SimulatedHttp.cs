using System.Text;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim;

/// <summary>The servers that the firmware asks, and a browser that asks the firmware.</summary>
/// <remarks>A pattern must fit the whole URL, and * in it stands for any characters. The newest route wins.</remarks>
public sealed class SimulatedHttp
{
    private readonly Driver _driver;

    internal SimulatedHttp(Driver driver) => _driver = driver;

    /// <summary>Answers the requests that fit a pattern.</summary>
    public Task RouteAsync(string pattern, SimulatedResponse response) =>
        _driver.Do(() =>
            new RouteHttp(pattern, response.Status, response.Payload, null, response.Headers, response.Takes)
        );

    /// <summary>Has a function answer them. Null leaves a request to older routes.</summary>
    public Task RouteAsync(string pattern, Func<SimulatedRequest, SimulatedResponse?> answer)
    {
        var function = _driver.Keep(arguments => answer(SimulatedRequest.Of(arguments[0]))?.AsAnswer());
        return _driver.Do(() => new AnswerHttp(pattern, function));
    }

    /// <summary>Has them fail without a response.</summary>
    public Task FailAsync(string pattern, RouteFailure how) => _driver.Do(() => new RouteHttp(pattern, Fails: how));

    /// <summary>Those that the firmware has made, oldest first.</summary>
    public Task<IReadOnlyList<SimulatedRequest>> RequestsAsync() =>
        _driver.Ask(new ReadHttpRequests(), IReadOnlyList<SimulatedRequest> (seen) =>
            seen.ConvertAll(SimulatedRequest.Of)
        );

    /// <summary>Forgets the requests so far.</summary>
    public Task ClearAsync() => _driver.Do(new ClearReceived(DeviceId.Http));

    /// <summary>Calls the firmware's own server as a browser would. The request's URL is only a path.</summary>
    public Task<SimulatedResponse> RequestAsync(
        SimulatedRequest request,
        int port = RequestHttp.UsualPort,
        TimeSpan? timeout = null
    ) =>
        _driver.Ask(
            () => new RequestHttp(request.Method, request.Url, request.Payload, null, request.Headers, port, timeout),
            seen => new SimulatedResponse
            {
                Status = seen.Status,
                Headers = seen.Parts.Headers,
                Body = seen.Parts.Body.Bytes,
            }
        );
}

/// <summary>What a request and a response both have.</summary>
public abstract class SimulatedHttpMessage
{
    private protected SimulatedHttpMessage() { }

    /// <summary>Those from the firmware are found in any letter case.</summary>
    public IReadOnlyDictionary<string, string> Headers { get; init; } = new Dictionary<string, string>();

    /// <summary>Its bytes.</summary>
    public ReadOnlyMemory<byte> Body { get; init; }

    /// <summary>The same as UTF-8.</summary>
    public string Text
    {
        get => Encoding.UTF8.GetString(Body.Span);
        init => Body = Encoding.UTF8.GetBytes(value);
    }

    internal Payload? Payload => Body.IsEmpty ? null : Payload.Of(Body.ToArray());
}

/// <summary>An HTTP request of the firmware, or to it.</summary>
public sealed class SimulatedRequest(string method, string url) : SimulatedHttpMessage
{
    /// <summary>Such as GET.</summary>
    public string Method => method;

    /// <summary>With its query.</summary>
    public string Url => url;

    internal static SimulatedRequest Of(SeenRequest seen) =>
        new(seen.Method, seen.Url) { Headers = seen.Parts.Headers, Body = seen.Parts.Body.Bytes };

    /// <summary>From the argument of a test's function.</summary>
    internal static SimulatedRequest Of(object? argument)
    {
        var fields = (Dictionary<string, object?>)argument!;
        var headers = (Dictionary<string, object?>)fields["headers"]!;
        return new((string)fields["method"]!, (string)fields["url"]!)
        {
            Headers = headers.ToDictionary(
                each => each.Key,
                each => (string)each.Value!,
                StringComparer.OrdinalIgnoreCase
            ),
            Body = Values.Bytes(fields["body"]),
        };
    }
}

/// <summary>An HTTP response to the firmware, or from it.</summary>
public sealed class SimulatedResponse : SimulatedHttpMessage
{
    /// <summary>200 unless it is given.</summary>
    public int Status { get; init; } = RouteHttp.Ok;

    /// <summary>How long the server takes before it answers.</summary>
    public TimeSpan? Takes { get; init; }

    /// <summary>A response of 200 with this text as application/json.</summary>
    public static SimulatedResponse Json(string text) =>
        new()
        {
            Text = text,
            Headers = new Dictionary<string, string> { ["Content-Type"] = "application/json" },
        };

    internal TestValue AsAnswer() =>
        TestValue.Of(
            new JsonFields
            {
                { "status", Status },
                { "headers", Headers },
                { "body", Payload },
                { "takes_ms", Takes },
            }
        );
}

/// <summary>How a request fails without a response.</summary>
[System.Text.Json.Serialization.JsonConverter(typeof(WordConverter<RouteFailure>))]
public enum RouteFailure
{
    /// <summary>The server refuses the connection.</summary>
    Refused,

    /// <summary>It ends the connection once it has the request.</summary>
    Reset,

    /// <summary>It never answers.</summary>
    Timeout,
}
