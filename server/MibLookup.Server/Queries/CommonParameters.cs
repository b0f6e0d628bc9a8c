using MibLookup.Server.Answers;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Queries;

/// <summary>The query parameters that several features share.</summary>
internal static class CommonParameters
{
    public static ChoiceParameter<AnswerFormat> Format { get; } = new("format", "The format of the answer. It overrides the Accept header.");

    public static ChoiceParameter<AnswerFormat> Encoding { get; } = new("encoding", "Another name for format.");

    public static ChoiceParameter<RemoteMode> Remote { get; } = new("remote", "What to do when only another server holds the answer.");

    public static QueryParameter FileName { get; } = new("name", "What to call the body in diagnostics.");

    public static PageSizeParameter Limit { get; } = new();
}
