using MibLookup.Store;
using Microsoft.AspNetCore.Components;

namespace MibLookup.Server.Pages;

/// <summary>What every page, and every part of one, has at hand. It is public because Razor makes components public.</summary>
public abstract class View : ComponentBase
{
    [CascadingParameter]
    private protected HttpRequest Request { get; set; } = null!;

    [Inject]
    private protected Catalog Catalog { get; set; } = null!;

    private protected Links Links => field ??= new Links(Request);

    /// <summary>A value of the query string or of the route.</summary>
    private protected string? Argument(string name) => Request.Query[name] is [{ Length: > 0 } text, ..] ? text : Request.RouteValues[name] as string;
}
