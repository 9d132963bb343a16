namespace LvvSim.Server.Http;

internal static class Turns
{
    /// <summary>Lets one request of a group run at a time, for routes that read a file, change it and write it back.</summary>
    public static RouteGroupBuilder OneAtATime(this RouteGroupBuilder routes)
    {
        var turn = new SemaphoreSlim(1);
        return routes.AddEndpointFilter(
            async (context, next) =>
            {
                await turn.WaitAsync(context.HttpContext.RequestAborted);
                try
                {
                    return await next(context);
                }
                finally
                {
                    turn.Release();
                }
            }
        );
    }
}
