namespace LvvSim;

/// <summary>
/// The user's mistake: an argument, a request or a file that is wrong. Any other <see cref="ArgumentException"/> is
/// LvvSim's own bug, but for the few that <see cref="ErrorKinds"/> names.
/// </summary>
internal sealed class BadInputException(string message, Exception? cause = null) : ArgumentException(message, cause)
{
    /// <summary>For a C# test, which may ask for the exact type, as xunit's Assert.Throws does.</summary>
    public ArgumentException ToPublic() => new(Message, this);
}
