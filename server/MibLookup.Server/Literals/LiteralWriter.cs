using System.Text;
using System.Text.Json;
using MibLookup.Server.Answers;

namespace MibLookup.Server.Literals;

/// <summary>Writes an answer's JSON structure as one literal of a scripting language.</summary>
internal sealed class LiteralWriter(LiteralLanguage language)
{
    private readonly StringBuilder text = new();

    public static Task WriteAsync(object value, LiteralLanguage language, HttpContext context)
    {
        var writer = new LiteralWriter(language);
        writer.Write(JsonAnswers.ToElement(value), braced: language.BracesOuterMap);
        return ResponseBody.SendAsync(context.Response, $"{language.MediaType}; charset=utf-8", Encoding.UTF8.GetBytes(writer.text.Append('\n').ToString()));
    }

    private void Write(JsonElement element, bool braced = true)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                WriteAll(element.EnumerateObject(), braced ? language.Map : ("", ""), field =>
                {
                    WriteString(field.Name);
                    text.Append(language.Pair);
                    Write(field.Value);
                });
                break;
            case JsonValueKind.Array:
                WriteAll(element.EnumerateArray(), language.List, entry => Write(entry));
                break;
            case JsonValueKind.String:
                WriteString(element.GetString()!);
                break;
            default:
                text.Append(element.ValueKind switch
                {
                    JsonValueKind.True => language.Constants.True,
                    JsonValueKind.False => language.Constants.False,
                    JsonValueKind.Null => language.Constants.Null,
                    _ => element.GetRawText(),
                });
                break;
        }
    }

    private void WriteAll<T>(IEnumerable<T> entries, (string Open, string Close) brackets, Action<T> write)
    {
        text.Append(brackets.Open);
        foreach (var (place, entry) in entries.Index())
        {
            text.Append(place > 0 ? language.Separator : "");
            write(entry);
        }

        text.Append(brackets.Close);
    }

    private void WriteString(string value)
    {
        text.Append('"');
        foreach (var rune in value.EnumerateRunes())
        {
            _ = language.Escape(rune) is { } escape ? text.Append(escape) : text.Append(rune.ToString());
        }

        text.Append('"');
    }
}
