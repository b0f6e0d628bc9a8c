using System.Text.RegularExpressions;
using MibLookup.Server.Tests.Support;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace MibLookup.Server.Tests.Security;

/// <summary>Every route that a server has mapped, so that a test also covers those that are added later.</summary>
internal static partial class Routes
{
    /// <param name="module">Stands for <c>{module}</c>, and for <c>{name}</c> unless that is an item's.</param>
    public static List<(HttpMethod Method, string Path)> Of(RunningServer server, string module, string item, string oid) =>
    [
        .. from route in server.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>()
           let pattern = "/" + route.RoutePattern.RawText!.Trim('/')
           from method in route.Metadata.GetRequiredMetadata<IHttpMethodMetadata>().HttpMethods
           select (HttpMethod.Parse(method), Parameter().Replace(pattern, found => found.Groups[1].Value switch
           {
               "name" when pattern.Contains("{module}") => item,
               "name" or "module" => module,
               "oid" => oid,
               "kind" => "cli",
               "language" => "en",
               var other => throw new InvalidOperationException($"Give the parameter {other} of {pattern} a value here."),
           })),
    ];

    [GeneratedRegex(@"\{\**(\w+)\}")]
    private static partial Regex Parameter();
}
