using System.CommandLine;
using System.Globalization;
using LvvSim.Server.Access;

namespace LvvSim.Cli.Commands;

internal static class TokenCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("NAME")
        {
            Description = "What the token is for",
            DefaultValueFactory = _ => "unnamed",
        };
        var scope = new Option<string>("--scope", "--scopes")
        {
            Description = "view, control or run; each includes those before it [view]",
        };
        var expires = new Option<string>("--expires")
        {
            Description = "Its life, such as 90d, 12h, 30m or 10s [30d]",
            HelpName = "TIME",
        };
        var create = new Command("create", "Make a token, and print it this once") { name, scope, expires };
        create.SetAction(parsed =>
        {
            var (token, secret) = StoreOf(parsed)
                .Create(
                    parsed.GetValue(name)!,
                    (parsed.GetValue(scope) ?? "view").Split(',').Max(ParseScope),
                    ParseLife(parsed.GetValue(expires) ?? "30d")
                );
            Console.Error.WriteLine($"{Describe(token)}\nKeep it now; only its hash is stored.");
            Terminal.Line(secret);
        });

        var list = new Command("list", "List the tokens");
        list.SetAction(parsed =>
            Terminal.Line(string.Join('\n', StoreOf(parsed).List().Select(Describe).DefaultIfEmpty("no tokens")))
        );

        var which = new Argument<string>("ID-or-NAME");
        var revoke = new Command("revoke", "End a token at once, also on a running server") { which };
        revoke.SetAction(parsed => StoreOf(parsed).Revoke(parsed.GetValue(which)!));
        return new("token", "Manage the API tokens of this folder's server") { create, list, revoke };
    }

    private static TokenStore StoreOf(ParseResult parsed) => new(parsed.ReadSettings().State);

    private static string Describe(Token token) =>
        $"{token.Id}  {token.Scope.ToString().ToLowerInvariant().PadRight(7)}  {(token.Expired ? "expired" : "expires")} {token.Expires.UtcDateTime.ToString("u", CultureInfo.InvariantCulture)}  {token.Name}";

    private static Scope ParseScope(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "view" => Scope.View,
            "control" => Scope.Control,
            "run" => Scope.Run,
            _ => throw new SetupException($"--scope takes view, control or run, not {text}"),
        };

    private static TimeSpan ParseLife(string text)
    {
        var unit = text.ToLowerInvariant().LastOrDefault() switch
        {
            'd' => 86_400,
            'h' => 3600,
            'm' => 60,
            's' => 1,
            _ => 0,
        };
        return
            unit > 0
            && int.TryParse(text[..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            && (long)count * unit is > 0 and <= 3650L * 86_400
            ? TimeSpan.FromSeconds((long)count * unit)
            : throw new SetupException($"--expires takes a time such as 90d, 12h or 30m, of at most 3650d, not {text}");
    }
}
