using System.Globalization;
using System.Text.RegularExpressions;

namespace MibLookup.Model;

/// <summary>Names the OIDs in a line, and tells from what follows each whether it has a value, and in whose format.</summary>
internal sealed partial class LineTranslator
{
    private readonly ObjectResolver resolver;
    private readonly LineEditor line;
    private readonly WalkSurvey? survey;
    private readonly OidNames names;
    private readonly WordReader words;
    private readonly NetSnmpValues values;

    public LineTranslator(ObjectResolver resolver, LineEditor line, WalkSurvey? survey)
    {
        (this.resolver, this.line, this.survey) = (resolver, line, survey);
        names = new OidNames(resolver);
        words = new WordReader(resolver, names);
        values = new NetSnmpValues(line);
    }

    /// <param name="startsLine">False for the later parts of a very long line.</param>
    public void Translate(string text, bool startsLine)
    {
        words.Begin(text);
        var position = values.Begin(text);
        while (Word.Next(line.Text, position) is { } word)
        {
            position = Translate(word, IsFirstOnLine(word, startsLine));
        }

        line.Finish();
    }

    public void Complete() => values.Complete();

    private bool IsFirstOnLine(Word word, bool startsLine) => line.Text.AsSpan(0, word.Start).TrimEnd(" \t") switch
    {
        [] => startsLine,
        [.., var last] => last == '\r',
    };

    /// <summary>Returns where the word ends, with its value if it has one.</summary>
    private int Translate(Word word, bool isFirstOnLine)
    {
        var text = line.Text;
        var after = text.AsSpan(word.End);
        if (after.StartsWith(" = ") && TypedValue().Match(text, word.End) is { Success: true } typed)
        {
            return TranslateTyped(word, typed);
        }

        if (isFirstOnLine && after.StartsWith('|') && SnmprecValue.Pattern().Match(text, word.End) is { Success: true } record && IsDotted(word))
        {
            return TranslateRecord(word, record);
        }

        var reading = words.Read(text, word, isExpected: false);
        if (reading is null && !word.HasModule)
        {
            return word.End;
        }

        // A device that says that it has no such object is no sign of that module.
        var isAbsent = after.StartsWith(" = No Such ") || after.StartsWith(" = No more variables");
        Name(word, reading, isAbsent ? null : survey);
        if (reading is { Oid: var enterprise } && after.StartsWith(" Enterprise") && SpecificTrap().Match(text, word.End) is { Success: true } trap)
        {
            return TranslateTrap(enterprise, trap.Groups["number"]);
        }

        return after.StartsWith(" = ") ? TranslateUntyped(word.End + " = ".Length, reading)
            : isFirstOnLine && after.StartsWith(' ') ? TranslateUntyped(word.End + 1, reading)
            : word.End;
    }

    // A table such as "1.2|3|4" has the shape of a recording, but a recording's OIDs are longer.
    private bool IsDotted(Word word) => word.HasModule || line.Text.AsSpan(word.PathStart..word.PathEnd).Count('.') > 3;

    private int TranslateTyped(Word word, Match typed)
    {
        var reading = Name(word, words.Read(line.Text, word, isExpected: true), survey);
        var (type, value) = (typed.Groups["type"], typed.Index + typed.Length);
        return type.ValueSpan is "OID" ? TranslateOidValue(value) : values.Typed(type.ValueSpan, type.Index, value, typed.Groups["wrong"].Success ? null : reading);
    }

    private int TranslateUntyped(int value, Reading? reading)
    {
        var end = values.Untyped(value, reading);
        return end == value && reading?.Holder?.Syntax?.Base == BaseType.ObjectIdentifier && Word.Next(line.Text, value) is { } word && (word.HasLeadingDot || word.HasModule)
            ? TranslateOidValue(value)
            : end;
    }

    private int TranslateRecord(Word word, Match record)
    {
        var reading = Name(word, words.Read(line.Text, word, isExpected: true), survey);
        var (tag, value) = (record.Groups["tag"], record.Groups["value"]);
        if (tag.Value == SnmprecValue.OidTag)
        {
            return TranslateOidValue(value.Index);
        }

        if (SnmprecValue.Translate(tag.Value, value.Value, reading) is { } display)
        {
            line.Replace(tag.Index, value.Index + value.Length, display);
        }

        return value.Index + value.Length;
    }

    private int TranslateOidValue(int value)
    {
        if (Word.Next(line.Text, value) is not { } word || word.Start != value)
        {
            return value;
        }

        if (Name(word, words.Read(line.Text, word, isExpected: true), counter: null) is { } reading && reading.End == word.End)
        {
            survey?.AddValue(reading.Oid, reading.Item);
        }

        return word.End;
    }

    private int TranslateTrap(Oid enterprise, Group number)
    {
        if (enterprise.Length <= Oid.MaxLength - 2 && uint.TryParse(number.ValueSpan.TrimStart('.'), CultureInfo.InvariantCulture, out var specific))
        {
            var oid = TrapOids.Locate(resolver, enterprise, specific);
            var item = names.ItemAt(oid);
            survey?.Add(oid, item);
            if (item is { Kind: ItemKind.Notification } && item.Oid == oid)
            {
                line.Replace(number.Index, number.Index + number.Length, $"{item.QualifiedName}({specific})");
            }
        }

        return number.Index + number.Length;
    }

    private Reading? Name(Word word, Reading? reading, WalkSurvey? counter)
    {
        if (reading is not var (oid, item, end, isNamed))
        {
            return null;
        }

        var isWhole = end == word.End;
        if (isWhole || item is { HasInstances: true })
        {
            counter?.Add(oid, item);
        }

        // A whole path of names, as -Of prints it, is shortened. Any other name is as good as ours.
        if (item is not null && (!isNamed || word.HasLeadingDot))
        {
            var mayQuote = word.Start == 0 || line.Text[word.Start - 1] != '"';
            line.Replace(word.Start, end, isWhole ? names.Readable(item, oid, mayQuote) : OidNames.Dotted(item, oid));
        }

        return reading;
    }

    [GeneratedRegex(@"\G = (?<wrong>Wrong Type \(should be [^()\n]{1,60}\): )?(?<type>INTEGER|STRING|Hex-STRING|OID|BITS|Timeticks|Counter32|Counter64|Gauge32|UInteger32|Unsigned32|IpAddress|Network Address|Opaque|OPAQUE):(?: |(?=[\r\n]|\z))")]
    private static partial Regex TypedValue();

    // snmptrapd's heading for an SNMPv1 trap, after the enterprise.
    [GeneratedRegex(@"\G Enterprise Specific Trap \((?<number>\.?[0-9]{1,10})\)")]
    private static partial Regex SpecificTrap();
}
