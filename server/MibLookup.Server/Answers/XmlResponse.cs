using System.Text;
using System.Xml;
using MibLookup.Server.Xml;
using MibLookup.Store;
using Microsoft.AspNetCore.Mvc;

namespace MibLookup.Server.Answers;

/// <summary>Writes answers as XML: items and modules in the NMRG format, and the rest as a mirror of its JSON.</summary>
internal static class XmlResponse
{
    private static readonly XmlWriterSettings WriterSettings = new()
    {
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        Indent = true,
        NewLineChars = "\n",
    };

    public static Task WriteAsync(object value, HttpResponse response)
    {
        // A problem is written without the catalog, whose failure it may be reporting.
        var nmrg = value is ProblemDetails ? null : XmlAnswers.Render(value, response.HttpContext.RequestServices.GetRequiredService<Catalog>());
        var document = nmrg ?? XmlMirror.Of(value);
        using var body = new MemoryStream();
        using (var writer = XmlWriter.Create(body, WriterSettings))
        {
            document.Save(writer);
        }

        body.WriteByte((byte)'\n');
        var contentType = value is ProblemDetails ? "application/problem+xml" : "application/xml; charset=utf-8";
        return ResponseBody.SendAsync(response, contentType, body.GetBuffer().AsSpan(0, (int)body.Length));
    }
}
