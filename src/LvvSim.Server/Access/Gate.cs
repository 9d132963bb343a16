using System.Net;
using System.Security.Cryptography;
using LvvSim.Server.Http;
using LvvSim.Support;

namespace LvvSim.Server.Access;

/// <summary>Decides who may ask what. The server runs code, so no web page but its own may reach it.</summary>
internal sealed class Gate(ServerOptions options, TokenStore tokens)
{
    private const int MaxSessions = 1000;

    // From a session to its token's hash, so that revoking the token ends the session.
    private readonly OrderedDictionary<string, string> _sessions = [];

    public void CheckOrigin(HttpRequest request)
    {
        var host = request.Host.Host.Trim('[', ']');
        // A name is what DNS rebinding needs; an address cannot be rebound.
        var known =
            host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || options.AllowedHosts.Contains(host, StringComparer.OrdinalIgnoreCase)
            || (
                IPAddress.TryParse(host, out var address)
                    ? IPAddress.IsLoopback(address) || !IPAddress.IsLoopback(options.Bind)
                    : !IPAddress.IsLoopback(options.Bind)
                        && host.Equals(Environment.MachineName, StringComparison.OrdinalIgnoreCase)
            );
        if (!known)
            throw new HttpError(403, $"the Host {request.Host} is not this server's; --allow-host adds a name");

        var origin = request.Headers.Origin.ToString();
        var ownOrigin =
            origin == ""
            || origin.Equals($"http://{request.Host}", StringComparison.OrdinalIgnoreCase)
            || origin.Equals($"https://{request.Host}", StringComparison.OrdinalIgnoreCase);
        // An <img> or a form of another site sends no Origin with a GET. A link to the page itself is harmless.
        var fromElsewhere =
            request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site" && request.Path != "/";
        if (!ownOrigin || fromElsewhere)
            throw new HttpError(403, "requests from other sites are refused");
    }

    public Scope ScopeOf(HttpRequest request)
    {
        if (!options.NeedsToken)
            return Scope.Run;
        string? hash = null;
        if (
            request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var secret]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
        )
            hash = TokenStore.Hash(secret.Trim());
        else if (request.Cookies[CookieName(request)] is { } session)
            lock (_sessions)
                _sessions.TryGetValue(session, out hash);
        return (hash is null ? null : tokens.Find(hash))?.Scope ?? Scope.Anyone;
    }

    public void Require(HttpRequest request, Scope needed)
    {
        var held = ScopeOf(request);
        if (held >= needed)
            return;
        throw held == Scope.Anyone
            ? new HttpError(
                401,
                "a valid token is needed: make one with `lvvsim token create`, and send it as Authorization: Bearer"
            )
            : new HttpError(403, $"this needs the scope {Words.Of(needed)}");
    }

    public void SignIn(HttpContext http, string secret)
    {
        var token = tokens.Find(TokenStore.Hash(secret.Trim()))
            ?? throw new HttpError(401, "the token is wrong, expired or revoked");
        var session = RandomNumberGenerator.GetHexString(64);
        lock (_sessions)
        {
            if (_sessions.Count >= MaxSessions)
                _sessions.RemoveAt(0);
            _sessions[session] = token.Hash;
        }

        http.Response.Cookies.Append(
            CookieName(http.Request),
            session,
            new()
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Strict,
                Secure = http.Request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
            }
        );
    }

    public void SignOut(HttpContext http)
    {
        lock (_sessions)
            _sessions.Remove(http.Request.Cookies[CookieName(http.Request)] ?? "");
        http.Response.Cookies.Delete(CookieName(http.Request));
    }

    // Browsers share cookies among the ports of a host.
    private static string CookieName(HttpRequest request) => $"lvvsim_{request.HttpContext.Connection.LocalPort}";
}
