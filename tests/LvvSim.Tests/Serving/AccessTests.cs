using System.Net.WebSockets;
using LvvSim.Support;

namespace LvvSim.Tests.Serving;

public sealed class AccessTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task No_other_site_reaches_the_server()
    {
        using var server = new Server(_folder, "--app", Repo.App("thermostat"));
        foreach (
            var header in ((string, string)[])
                [
                    ("Host", "site.invalid"),
                    ("Origin", "http://site.invalid"),
                    ("Origin", "null"),
                    ("Origin", "http://127.0.0.1:1"),
                    ("Sec-Fetch-Site", "cross-site"),
                ]
        )
        {
            server.Send("POST", "test/run", new { code = "open('ran', 'w')" }, 403, header);
            await Assert.ThrowsAsync<WebSocketException>(() => server.Watch(header));
        }

        Assert.False(File.Exists(_folder["ran"]));
        server.Send("GET", "tree", null, 200, ("Origin", $"http://{server.Http.BaseAddress!.Authority}"));
    }

    [Fact]
    public void Paths_stay_in_the_project_also_through_links()
    {
        using var outside = new Workspace().Write("test_out.py", "print(1)");
        Directory.CreateSymbolicLink(_folder["link"], outside.Root);
        using var server = new Server(_folder, "--app", Repo.App("thermostat"));
        foreach (var folder in (string[])[outside.Root, _folder["link"], $"../../{Path.GetFileName(outside.Root)}"])
        {
            server.Send("POST", "visual/compare", new { reference = folder + "/a.png" }, 403);
            server.Send("POST", "test/run", new { files = new[] { folder + "/test_out.py" } }, 403);
        }

        Assert.Single(Directory.GetFiles(outside.Root));
    }

    [Fact]
    public async Task Without_a_token_every_route_but_the_sign_in_is_refused()
    {
        using var server = Guarded();
        var open = server
            .Get("openapi.json")
            .GetProperty("paths")
            .EnumerateObject()
            .Where(path => path.Name is not ("/api/session" or "/api/openapi.json"))
            .ToList();
        Assert.True(open.Count > 100);
        foreach (var path in open)
        {
            foreach (var method in path.Value.EnumerateObject())
                server.Send(
                    method.Name.ToUpperInvariant(),
                    path.Name[5..]
                        .Replace("{", "", StringComparison.Ordinal)
                        .Replace("}", "", StringComparison.Ordinal),
                    null,
                    401
                );
        }

        await Assert.ThrowsAsync<WebSocketException>(() => server.Watch());
    }

    [Fact]
    public async Task A_token_allows_only_its_scope()
    {
        var (view, control, run) = (Token("view"), Token("control"), Token("run"));
        using var server = Guarded();
        server.Send("GET", "tree", null, 200, view);
        server.Send("POST", "click", new { name = "btn_up" }, 403, view);
        using var viewer = await server.Watch(view);
        await viewer.Tell("{'type':'subscribe'}");
        await viewer.Tell("{'type':'click','name':'btn_up'}");
        await viewer.Until("needs the scope control");
        server.Send("POST", "click", new { name = "btn_up" }, 200, control);
        server.Send("POST", "test/run", new { code = "print(1)" }, 403, control);
        server.Send("POST", "tests", new { name = "a", code = "print(1)" }, 403, control);
        server.Send("POST", "test/run", new { code = "print(1)" }, 200, run);
    }

    [Fact]
    public async Task Revoking_a_token_ends_its_session_and_its_stream()
    {
        var view = Token("view");
        using var server = Guarded();
        using var viewer = await server.Watch(view);
        server.Send("POST", "session", new { token = "wrong" }, 401);
        using var signedIn = await server.Http.PostAsync(
            "/api/session",
            new StringContent($"{{\"token\":\"{view.Item2[7..]}\"}}")
        );
        Assert.Matches("samesite=strict.*httponly", Assert.Single(signedIn.Headers.GetValues("Set-Cookie")));
        Assert.Equal("21 °C", server.Text("dial_value"));
        _folder.Lvvsim("token", "revoke", "view").Expect(0);
        server.Get("tree", 401);
        server.Send("GET", "tree", null, 401, view);
        await Assert.ThrowsAsync<WebSocketException>(() => viewer.Until("never"));
    }

    [Fact]
    public void A_token_expires_and_is_stored_only_as_a_hash()
    {
        var secret = _folder.Lvvsim("token", "create", "brief", "--expires", "1s").Expect(0).Output.Trim();
        var stored = string.Concat(Directory.GetFiles(_folder[".lvvsim"]).Select(File.ReadAllText));
        Assert.DoesNotContain(
            secret,
            stored + _folder.Lvvsim("token", "list").Expect(0, "brief").All,
            StringComparison.Ordinal
        );
        using var server = Guarded();
        var brief = ("Authorization", "Bearer " + secret);
        Child.Await(
            () => server.Send("GET", "session", null, 200, brief).String("scope") == "anyone",
            "the token to expire"
        );
    }

    private Server Guarded() => new(_folder, "--app", Repo.App("thermostat"), "--require-token");

    private (string, string) Token(string scope) =>
        (
            "Authorization",
            "Bearer " + _folder.Lvvsim("token", "create", scope, "--scope", scope).Expect(0).Output.Trim()
        );
}
