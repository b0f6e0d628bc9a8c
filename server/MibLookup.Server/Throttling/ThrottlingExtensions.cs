using MibLookup.Server.Queries;

namespace MibLookup.Server.Throttling;

internal static class ThrottlingExtensions
{
    public static IServiceCollection AddThrottling(this IServiceCollection services) =>
        services.AddSingleton<Refusals>().AddSingleton<CostlyWork>().AddSingleton<FetchAllowance>();

    /// <summary>For a route with no body. One with a body calls <see cref="CostlyWork"/> itself, before and after reading it.</summary>
    public static RouteHandlerBuilder IsCostly(this RouteHandlerBuilder route) => route.AddEndpointFilter(async (call, next) =>
    {
        var work = call.HttpContext.RequestServices.GetRequiredService<CostlyWork>();
        await work.AdmitAsync(call.HttpContext);
        await work.TakeTurnAsync(call.HttpContext);
        return await next(call);
    }).Refuses(StatusCodes.Status429TooManyRequests);
}
