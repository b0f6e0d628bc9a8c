using System.Text.Json.Serialization;

namespace MibLookup.Model;

[JsonConverter(typeof(WireNameConverter<Severity>))]
public enum Severity
{
    /// <summary>The text breaks a rule of the SMI that does not change what it means.</summary>
    Info,

    /// <summary>The text is wrong, and was repaired or understood anyway.</summary>
    Warning,

    /// <summary>Something in the text could not be understood, and is left out.</summary>
    Error,
}

/// <summary>A finding of the compiler. <paramref name="Code"/> is stable; the wording may change. Lines and columns count from 1.</summary>
public sealed record Diagnostic(int Line, int Column, Severity Severity, string Code, string Message)
{
    /// <summary>Orders findings by file, line and column.</summary>
    internal static IComparer<Diagnostic> ByPlace { get; } = Comparer<Diagnostic>.Create((left, right) =>
        string.CompareOrdinal(left.File, right.File) is var order and not 0 ? order : (left.Line, left.Column).CompareTo((right.Line, right.Column)));

    [JsonPropertyOrder(-1)]
    public string? File { get; init; }

    [JsonPropertyOrder(-1)]
    public string? Module { get; init; }

    /// <summary>The offending line.</summary>
    public string? Source { get; init; }

    /// <summary>How to mend it.</summary>
    public string? Hint { get; init; }

    /// <summary>The finding as compilers print it: <c>file:line:column: severity code: message</c>.</summary>
    public override string ToString() => $"{File ?? Module}:{Line}:{Column}: {Severity.ToWireName()} {Code}: {Message}";
}
