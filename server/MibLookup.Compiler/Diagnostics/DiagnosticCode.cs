using MibLookup.Model;

namespace MibLookup.Compiler.Diagnostics;

/// <summary>A kind of finding. The ids are public: programs filter on them.</summary>
public sealed record DiagnosticCode(string Id, Severity Severity, string Hint)
{
    // Files
    public static readonly DiagnosticCode NoModule = Error("no-module", "A module starts with 'NAME DEFINITIONS ::= BEGIN'.");
    public static readonly DiagnosticCode NamelessModule = Error("nameless-module", "Write the module's name before 'DEFINITIONS ::= BEGIN'.");
    public static readonly DiagnosticCode WebPage = Error("web-page", "Save the raw file that the page shows or links to. The site may want you to sign in first.");
    public static readonly DiagnosticCode PdfDocument = Error("pdf-document", "Get the MIB as a text file, or copy its text out of the document.");
    public static readonly DiagnosticCode OfficeDocument = Error("office-document", "Save it as plain text.");
    public static readonly DiagnosticCode DamagedArchive = Error("damaged-archive", "Download it again. If it is one of several volumes, unpack them yourself.");
    public static readonly DiagnosticCode EncryptedArchive = Error("encrypted-archive", "Unpack it with its password, and import the folder.");
    public static readonly DiagnosticCode DownloadFailed = Error("download-failed", "Check the address, or download the file yourself and import that.");
    public static readonly DiagnosticCode GuessedEncoding = Warning("guessed-encoding", "If its accents or other letters look wrong, name the code page with --code-page, or save the file as UTF-8.");
    public static readonly DiagnosticCode TypesetDash = Warning("typeset-dash", "Start comments with two plain hyphens.");
    public static readonly DiagnosticCode UnreadableFile = Error("unreadable-file", "Check the path and its permissions.");
    public static readonly DiagnosticCode LimitExceeded = Error("limit-exceeded", "The operator can raise it in the Limits settings.");

    // Characters, comments and quotes
    public static readonly DiagnosticCode OddSpace = Warning("odd-space", "Replace it with a plain space.");
    public static readonly DiagnosticCode CommentClosedEarly = Warning("comment-closed-early", "A second '--' ends a comment: use other punctuation in its text.");
    public static readonly DiagnosticCode UnevenDashes = Info("uneven-dashes", "Draw the line with another character after '--': net-snmp fails on this one.");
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
    public static readonly DiagnosticCode UndefinedReference = Rule("undefined-reference", "Define it, import it, or take it off the list.");
    public static readonly DiagnosticCode AmbiguousName = Error("ambiguous-name", "Import it from exactly one module.");
    public static readonly DiagnosticCode BrokenImport = Error("broken-import", "Mend the module that defines it, or import what that one lacks.");
    public static readonly DiagnosticCode CircularDefinition = Error("circular-definition", "Make one of the definitions refer to something outside the circle.");
    public static readonly DiagnosticCode BrokenBaseModule = Rule("broken-base-module", "Nothing to do: the built-in edition stays in use.");

    // Rules of the SMI. Breaking one changes nothing that is served.
    public static readonly DiagnosticCode NameTooLong = Rule("name-too-long", "Keep names to 64 characters (RFC 2578, section 3.1).");
    public static readonly DiagnosticCode HyphenInName = Info("hyphen-in-name", "SMIv2 allows hyphens only in modules converted from SMIv1 (RFC 2578, section 3.1).");
    public static readonly DiagnosticCode MissingClause = Rule("missing-clause", "Add the clause.");
    public static readonly DiagnosticCode MisplacedIdentity = Rule("misplaced-identity", "Put one MODULE-IDENTITY straight after IMPORTS (RFC 2578, section 3).");
    public static readonly DiagnosticCode RevisionOrder = Rule("revision-order", "List revisions newest first, and give LAST-UPDATED the newest date.");
    public static readonly DiagnosticCode MixedSmi = Rule("mixed-smi", "Keep to the words of one SMI version; RFC 3584, section 2.1, relates them.");
    public static readonly DiagnosticCode UnusedImport = Info("unused-import", "Delete the import.");
    public static readonly DiagnosticCode DuplicateOid = Rule("duplicate-oid", "Give each definition an OID of its own (RFC 2578, section 3.6).");
    public static readonly DiagnosticCode BelowLeaf = Rule("below-leaf", "Move it: arcs below a scalar or column are instances (RFC 2578, section 7.10).");
    public static readonly DiagnosticCode BadTable = Rule("bad-table", "RFC 2578, sections 7.1.12 and 7.10, give the shape of a table.");
    public static readonly DiagnosticCode SequenceMismatch = Rule("sequence-mismatch", "List exactly the row's columns in its SEQUENCE.");
    public static readonly DiagnosticCode BadIndex = Rule("bad-index", "RFC 2578, section 7.7, says what can index a row.");
    public static readonly DiagnosticCode BadCounter = Rule("bad-counter", "A counter is read-only, with no range and no DEFVAL (RFC 2578, section 7.1.6).");
    public static readonly DiagnosticCode RangeTooWide = Rule("range-too-wide", "A refinement may only narrow its type (RFC 2578, section 9).");
    public static readonly DiagnosticCode BadDefault = Rule("bad-default", "Choose a value that the object's SYNTAX allows (RFC 2578, section 7.9).");
    public static readonly DiagnosticCode NotificationArc = Info("notification-arc", "Make the last arc but one 0, so that it survives SMIv1 (RFC 2578, section 8.5).");
    public static readonly DiagnosticCode InaccessibleObject = Rule("inaccessible-object", "Leave it out, or make it accessible-for-notify (RFC 2578, section 8.1).");
    public static readonly DiagnosticCode NotInGroup = Info("not-in-group", "Add it to a conformance group (RFC 2580, sections 3.1 and 4.1).");
    public static readonly DiagnosticCode ClauseOrder = Rule("clause-order", "Give the macro's own clauses once each, in the order of RFC 2578, 2579 and 2580.");
    public static readonly DiagnosticCode ReservedWord = Rule("reserved-word", "Rename the definition.");
    public static readonly DiagnosticCode ForwardType = Rule("forward-type", "Move the definition below that type's: net-snmp reads types in one pass.");
    public static readonly DiagnosticCode BadRestriction = Rule("bad-restriction", "RFC 2578, section 9, says how each type may be narrowed.");

    // net-snmp takes a leading digit and either case, so a repaired text keeps such names. The rules listed here stop it, or libsmi and pysmi.
    private static readonly HashSet<string> StoppingIds =
    [
        .. typeof(DiagnosticCode).GetFields().Select(field => field.GetValue(null)).OfType<DiagnosticCode>()
            .Where(code => code.IsRepair).Except([LeadingDigit, WrongInitialCase])
            .Concat([UnevenDashes, ClauseOrder, ReservedWord, ForwardType, BadRestriction, UndefinedReference, BrokenBaseModule]).Select(code => code.Id),
    ];

    /// <summary>Whether the compiler had to mend or guess something to go on.</summary>
    public bool IsRepair { get; private init; }

    /// <summary>Whether a finding is a reason to give other tools a repaired text.</summary>
    internal static bool StopsOtherTools(Diagnostic diagnostic) => diagnostic.Severity == Severity.Error || StoppingIds.Contains(diagnostic.Code);

    private static DiagnosticCode Error(string id, string hint) => new(id, Severity.Error, hint);

    private static DiagnosticCode Warning(string id, string hint) => new(id, Severity.Warning, hint) { IsRepair = true };

    private static DiagnosticCode Rule(string id, string hint) => new(id, Severity.Warning, hint);

    private static DiagnosticCode Info(string id, string hint) => new(id, Severity.Info, hint);

    /// <summary>A finding about a file as a whole.</summary>
    public Diagnostic About(string file, string message) => new(1, 1, Severity, Id, message) { File = file, Hint = Hint };
}
