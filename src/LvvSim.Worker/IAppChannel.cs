namespace LvvSim.Worker;

/// <summary>Answers the runner for one life of an app. Dispose it after the app has stopped.</summary>
internal interface IAppChannel : IDisposable
{
    /// <summary>Starts the app as the message says. False if it cannot, which the runner has then been told.</summary>
    bool Begin(byte[] start);

    /// <summary>Answers the start and all that follows it. Returns the next start, or null if the runner has gone.</summary>
    /// <param name="obstacle">Why the test gets no copy of the app though that was wanted, or empty.</param>
    byte[]? Serve(string obstacle);
}
