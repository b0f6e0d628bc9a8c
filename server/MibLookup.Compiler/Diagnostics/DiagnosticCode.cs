using MibLookup.Model;

namespace MibLookup.Compiler.Diagnostics;

/// <summary>A kind of finding. The ids are public: programs filter on them.</summary>
public sealed record DiagnosticCode(string Id, Severity Severity, string Hint)
{
    // Files
    public static readonly DiagnosticCode NoModule = Error("no-module", "A module starts with 'NAME DEFINITIONS ::= BEGIN'.");
    public static readonly DiagnosticCode UnreadableFile = Error("unreadable-file", "Check the path and its permissions.");
    public static readonly DiagnosticCode LimitExceeded = Error("limit-exceeded", "The operator can raise it in the Limits settings.");

    // Characters, comments and quotes
    public static readonly DiagnosticCode OddSpace = Warning("odd-space", "Replace it with a plain space.");
    public static readonly DiagnosticCode CommentClosedEarly = Warning("comment-closed-early", "A second '--' ends a comment: use other punctuation in its text.");
    public static readonly DiagnosticCode StrayQuote = Warning("stray-quote", "Use apostrophes inside a quoted text.");
    public static readonly DiagnosticCode UnclosedQuote = Warning("unclosed-quote", "End the text with a plain double quote.");
    public static readonly DiagnosticCode UnquotedText = Warning("unquoted-text", "Put the text in plain double quotes.");

    // Punctuation and structure
    public static readonly DiagnosticCode MissingPunctuation = Warning("missing-punctuation", "Add it.");
    public static readonly DiagnosticCode ExtraPunctuation = Warning("extra-punctuation", "Delete it.");
    public static readonly DiagnosticCode BadHeader = Warning("bad-header", "Write 'NAME DEFINITIONS ::= BEGIN'.");
    public static readonly DiagnosticCode MissingEnd = Warning("missing-end", "Add END, and check that the file was not cut short.");
    public static readonly DiagnosticCode ExtraEnd = Warning("extra-end", "Keep only the END on the module's last line.");
    public static readonly DiagnosticCode MissingKeyword = Warning("missing-keyword", "Add it.");
    public static readonly DiagnosticCode MisspeltKeyword = Warning("misspelt-keyword", "Keywords are in capitals, with hyphens.");
    public static readonly DiagnosticCode UnexpectedText = Error("unexpected-text", "Delete it, or start the line with '--' if it is a comment.");
    public static readonly DiagnosticCode PlainAsn1 = Info("plain-asn1", "The SMI allows only its own macros, OID values and simple types.");

    // Words
    public static readonly DiagnosticCode UnderscoreInName = Warning("underscore-in-name", "Names have only letters, digits and, in SMIv1, hyphens.");
    public static readonly DiagnosticCode LeadingDigit = Warning("leading-digit", "Start the name with a letter.");
    public static readonly DiagnosticCode WrongInitialCase = Warning("wrong-initial-case", "Types start with a capital; descriptors and labels do not.");
    public static readonly DiagnosticCode OddLabel = Warning("odd-label", "Write the label as one word of letters and digits.");

    // Clauses and types
    public static readonly DiagnosticCode BadOidValue = Error("bad-oid-value", "End the definition with '::= { parent number }'.");
    public static readonly DiagnosticCode DottedOid = Warning("dotted-oid", "Separate the arcs of an OID value with spaces.");
    public static readonly DiagnosticCode BadSyntax = Error("bad-syntax", "Name a type, such as Integer32 or DisplayString.");
    public static readonly DiagnosticCode BadClause = Warning("bad-clause", "RFC 2578, 2579 and 2580 give the form of each clause.");
    public static readonly DiagnosticCode BadRange = Warning("bad-range", "Write '(low..high)' for numbers and '(SIZE (low..high))' for strings.");
    public static readonly DiagnosticCode MinOrMax = Warning("min-or-max", "Write the bound as a number (RFC 2578, appendix A).");
    public static readonly DiagnosticCode BadLabel = Warning("bad-label", "Write each value as 'label(number)'.");
    public static readonly DiagnosticCode EmptyList = Warning("empty-list", "List at least one entry.");
    public static readonly DiagnosticCode DuplicateLabel = Warning("duplicate-label", "Give each value a label and a number of its own.");
    public static readonly DiagnosticCode InvalidDate = Warning("invalid-date", "Write YYYYMMDDHHMMZ, such as 202401310000Z.");

    // Names and imports
    public static readonly DiagnosticCode DuplicateName = Warning("duplicate-name", "Rename or delete one of the definitions.");
    public static readonly DiagnosticCode MissingModule = Error("missing-module", "Import that module too; this one is then completed by itself.");
    public static readonly DiagnosticCode MisspeltModule = Warning("misspelt-module", "Correct the name after FROM.");
    public static readonly DiagnosticCode WrongImport = Warning("wrong-import", "Import the name from the module that defines it.");
    public static readonly DiagnosticCode NotImported = Warning("not-imported", "Add it to IMPORTS.");
    public static readonly DiagnosticCode WrongCase = Warning("wrong-case", "Spell the name as its definition does.");
    public static readonly DiagnosticCode ImportShadowed = Warning("import-shadowed", "Delete the import, or rename the definition.");
    public static readonly DiagnosticCode UndefinedName = Error("undefined-name", "Define or import it. If it is imported, look for another edition of that module.");
    public static readonly DiagnosticCode UndefinedReference = Warning("undefined-reference", "Define it, import it, or take it off the list.");
    public static readonly DiagnosticCode AmbiguousName = Error("ambiguous-name", "Import it from exactly one module.");
    public static readonly DiagnosticCode BrokenImport = Error("broken-import", "Mend the module that defines it, or import what that one lacks.");
    public static readonly DiagnosticCode CircularDefinition = Error("circular-definition", "Make one of the definitions refer to something outside the circle.");
    public static readonly DiagnosticCode BrokenBaseModule = Warning("broken-base-module", "Nothing to do: the built-in edition stays in use.");

    private static DiagnosticCode Error(string id, string hint) => new(id, Severity.Error, hint);

    private static DiagnosticCode Warning(string id, string hint) => new(id, Severity.Warning, hint);

    private static DiagnosticCode Info(string id, string hint) => new(id, Severity.Info, hint);

    /// <summary>A finding about a file as a whole.</summary>
    public Diagnostic About(string file, string message) => new(1, 1, Severity, Id, message) { File = file, Hint = Hint };
}
