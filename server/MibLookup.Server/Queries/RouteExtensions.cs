using MibLookup.Server.Answers;
using Microsoft.AspNetCore.Mvc;

namespace MibLookup.Server.Queries;

internal static class RouteExtensions
{
    /// <summary>Maps GET and HEAD. Kestrel leaves out the body for HEAD, so one handler serves both.</summary>
    public static RouteHandlerBuilder MapRead(this IEndpointRouteBuilder routes, string pattern, Delegate handler) =>
        routes.MapMethods(pattern, [HttpMethods.Get, HttpMethods.Head], handler);

    /// <summary>Declares the route's query parameters, besides <c>format</c> and <c>encoding</c>. Any other is a 400.</summary>
    public static RouteHandlerBuilder Takes(this RouteHandlerBuilder route, params QueryParameter[] parameters) => route
        .WithMetadata(new QueryRules([.. parameters, CommonParameters.Format, CommonParameters.Encoding]))
        .Refuses(StatusCodes.Status400BadRequest);

    /// <summary>Documents the JSON of the route's <see cref="Answer"/>.</summary>
    public static RouteHandlerBuilder Answers<T>(this RouteHandlerBuilder route) => route.Produces<T>();

    /// <summary>Documents a status that comes with problem details.</summary>
    public static RouteHandlerBuilder Refuses(this RouteHandlerBuilder route, int statusCode) =>
        route.Produces<ProblemDetails>(statusCode, JsonAnswers.ProblemMediaType);
}
