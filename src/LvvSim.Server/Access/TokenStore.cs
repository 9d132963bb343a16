using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Server.Access;

internal sealed record Token(
    string Id,
    string Name,
    [property: JsonPropertyName("sha256")] string Hash,
    Scope Scope,
    DateTimeOffset Expires
)
{
    [JsonIgnore]
    public bool Expired => Expires <= DateTimeOffset.UtcNow;
}

/// <summary>A tokens.json.</summary>
internal sealed record StoredTokens(int Version, List<Token>? Tokens = null);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StoredTokens))]
internal sealed partial class TokenJson : JsonSerializerContext
{
    public static TokenJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower, indented: true));
}

/// <summary>The API tokens of a state folder. Only hashes are kept, and the file is read at every use.</summary>
internal sealed class TokenStore(StateFolder state)
{
    private const string Prefix = "lvvt_";
    private const int Version = 1;

    private string FilePath => state.PathOf("tokens.json");

    public (Token Token, string Secret) Create(string name, Scope scope, TimeSpan life)
    {
        var id = RandomNumberGenerator.GetHexString(8, lowercase: true);
        var secret = $"{Prefix}{id}_{RandomNumberGenerator.GetHexString(64, lowercase: true)}";
        var token = new Token(id, name, Hash(secret), scope, DateTimeOffset.UtcNow + life);
        Change(tokens => tokens.Add(token));
        return (token, secret);
    }

    public void Revoke(string idOrName) =>
        Change(tokens =>
        {
            if (tokens.RemoveAll(token => token.Id == idOrName || token.Name == idOrName) == 0)
                throw new SetupException($"there is no token {Words.Quote(idOrName)}; see lvvsim token list");
        });

    /// <summary>Null unless the hash is that of a token that is still good.</summary>
    public Token? Find(string hash) =>
        List()
            .Find(token =>
                CryptographicOperations.FixedTimeEquals(
                    Encoding.UTF8.GetBytes(token.Hash),
                    Encoding.UTF8.GetBytes(hash)
                ) && !token.Expired
            );

    public static string Hash(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public List<Token> List()
    {
        if (!File.Exists(FilePath))
            return [];
        var json = TextFile.ReadJson(FilePath);
        try
        {
            json.CheckVersion(Version);
            return TypedJson.Read(json, TokenJson.Instance.StoredTokens).Tokens ?? [];
        }
        catch (BadInputException error)
        {
            throw new SetupException($"{FilePath} is not usable: {error.Message}", error);
        }
    }

    private void Change(Action<List<Token>> change)
    {
        // Without the lock, a create beside a revoke could write the revoked token back.
        Directory.CreateDirectory(state.Root);
        using var turn = FileTurn.Await(FilePath + ".lock");
        var tokens = List();
        change(tokens);
        TypedJson.Save(FilePath, new(Version, tokens), TokenJson.Instance.StoredTokens);
    }
}
