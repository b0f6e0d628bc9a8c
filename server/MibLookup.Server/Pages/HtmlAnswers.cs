using System.Text;
using MibLookup.Server.Answers;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;

namespace MibLookup.Server.Pages;

/// <summary>Answers as web pages: Razor components, rendered once on the server.</summary>
internal static class HtmlAnswers
{
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    // AddRazorComponents is left out on purpose: it brings antiforgery, and so key files, which static pages do not need.
    public static IServiceCollection AddPages(this IServiceCollection services) => services.AddSingleton<PageAssets>();

    public static void MapPageAssets(this IEndpointRouteBuilder app) =>
        app.MapGet("/assets/{name}", (string name, PageAssets assets, HttpContext context) => assets.Serve(name, context))
            .ExcludeFromDescription();

    /// <summary>The page for any value that <see cref="AnswerView"/> knows.</summary>
    public static IResult Render(object value, HttpContext context, int statusCode) => new PageResult(value, context.Request, statusCode);

    private sealed class PageResult(object value, HttpRequest request, int statusCode) : IResult
    {
        public async Task ExecuteAsync(HttpContext httpContext)
        {
            var html = await RenderAsync(httpContext.RequestServices);
            httpContext.Response.Headers.ContentSecurityPolicy = ContentSecurityPolicy;
            httpContext.Response.Headers.XContentTypeOptions = "nosniff";
            httpContext.Response.StatusCode = statusCode;
            await ResponseBody.SendAsync(httpContext.Response, "text/html; charset=utf-8", Encoding.UTF8.GetBytes(html));
        }

        private async Task<string> RenderAsync(IServiceProvider services)
        {
            var parameters = ParameterView.FromDictionary(new Dictionary<string, object?>
            {
                [nameof(AnswerView.Value)] = value,
                [nameof(AnswerView.Request)] = request,
            });
            await using var renderer = new HtmlRenderer(services, services.GetRequiredService<ILoggerFactory>());
            return await renderer.Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync<AnswerView>(parameters)).ToHtmlString());
        }
    }
}
