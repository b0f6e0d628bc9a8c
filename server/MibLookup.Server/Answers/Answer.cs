using System.Diagnostics;
using MibLookup.Model;
using MibLookup.Server.Literals;
using MibLookup.Server.Pages;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Answers;

/// <summary>What a handler returns: a value or a problem, written in whichever format the request asks for.</summary>
internal sealed class Answer : IResult
{
    private readonly object value;
    private readonly object page;
    private readonly int statusCode;

    private Answer(object value, object page, int statusCode) => (this.value, this.page, this.statusCode) = (value, page, statusCode);

    /// <summary>A definition seldom changes. A miss or a list may with the next import, and a person expects to see that at once.</summary>
    private bool IsSettled => value is MibModule or LookupAnswer { Matches: [{ Partial: false }, ..] };

    /// <param name="value">A wire type, which <see cref="JsonAnswers"/> knows.</param>
    /// <param name="page">What the HTML page is made from, if it needs more than the value.</param>
    public static Answer Of(object value, object? page = null) => new(value, page ?? value, StatusCodes.Status200OK);

    public static Answer BadRequest(string detail) => Problem(StatusCodes.Status400BadRequest, detail);

    public static Answer NotFound(string detail, IEnumerable<string> suggestions)
    {
        var problem = Describe(StatusCodes.Status404NotFound, detail);
        problem.Extensions["suggestions"] = suggestions.ToArray();
        return new Answer(problem, problem, StatusCodes.Status404NotFound);
    }

    /// <summary>The body of a redirect to the server that has the answer. The caller sets <c>Location</c>.</summary>
    public static Answer Referral(string detail, string source)
    {
        var problem = Describe(StatusCodes.Status307TemporaryRedirect, detail);
        problem.Extensions["source"] = source;
        return new Answer(problem, problem, StatusCodes.Status307TemporaryRedirect);
    }

    /// <summary>RFC 9457 problem details.</summary>
    public static Answer Problem(int statusCode, string detail)
    {
        var problem = Describe(statusCode, detail);
        return new Answer(problem, problem, statusCode);
    }

    public Task ExecuteAsync(HttpContext context)
    {
        context.Response.StatusCode = statusCode;
        context.Response.Headers.Append(HeaderNames.Vary, HeaderNames.Accept);
        var format = FormatNegotiation.Choose(context.Request);
        context.Response.Headers.CacheControl = IsSettled && format != AnswerFormat.Html ? "max-age=60" : "no-cache";
        return format switch
        {
            AnswerFormat.Json => JsonAnswers.WriteAsync(value, context.Response),
            AnswerFormat.Xml => XmlResponse.WriteAsync(value, context.Response),
            AnswerFormat.Html => HtmlAnswers.Render(page, context, statusCode).ExecuteAsync(context),
            AnswerFormat.Perl => LiteralWriter.WriteAsync(value, LiteralLanguage.Perl, context),
            AnswerFormat.Php => LiteralWriter.WriteAsync(value, LiteralLanguage.Php, context),
            AnswerFormat.Python => LiteralWriter.WriteAsync(value, LiteralLanguage.Python, context),
            AnswerFormat.Tcl => LiteralWriter.WriteAsync(value, LiteralLanguage.Tcl, context),
            _ => throw new UnreachableException(),
        };
    }

    // With the type about:blank, the title is the status phrase (RFC 9457, section 4.2.1).
    private static ProblemDetails Describe(int statusCode, string detail) =>
        new() { Type = "about:blank", Title = ReasonPhrases.GetReasonPhrase(statusCode), Status = statusCode, Detail = detail };
}
