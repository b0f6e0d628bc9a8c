using MibLookup.Server.Queries;

namespace MibLookup.Server.Throttling;

internal static class ThrottlingExtensions
{
    public static IServiceCollection AddThrottling(this IServiceCollection services) =>
        services.AddSingleton<Refusals>().AddSingleton<CostlyWork>().AddSingleton<FetchAllowance>().AddSingleton<LargeAnswers>();

    /// <summary>For a route with no body. One with a body calls <see cref="CostlyWork"/> itself, before and after reading it.</summary>
    /// <param name="when">Picks the requests that are costly, if not all are.</param>
    public static RouteHandlerBuilder IsCostly(this RouteHandlerBuilder route, Func<HttpRequest, bool>? when = null) => route.AddEndpointFilter(async (call, next) =>
    {
        if (when?.Invoke(call.HttpContext.Request) ?? true)
        {
            var work = call.HttpContext.RequestServices.GetRequiredService<CostlyWork>();
            work.Admit(call.HttpContext);
            await work.TakeTurnAsync(call.HttpContext);
        }

        return await next(call);
    }).Refuses(StatusCodes.Status429TooManyRequests);
}
