namespace MibLookup.Server.Answers;

/// <summary>The values of <c>format=</c>.</summary>
internal enum AnswerFormat
{
    Json,
    Xml,
    Html,
    Perl,
    Php,
    Python,
    Tcl,
}
