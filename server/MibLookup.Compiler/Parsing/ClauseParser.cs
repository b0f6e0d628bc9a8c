using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Parsing;

/// <summary>Reads the clauses of any macro, in any order, and the value after them.</summary>
internal sealed class ClauseParser(TokenCursor cursor, TypeParser types, ModuleSyntax module)
{
    private readonly ValueParser values = new(cursor);

    // What a DESCRIPTION, SYNTAX or ACCESS belongs to: the definition, or the GROUP, OBJECT or VARIATION before it.
    private Clauses? part;
    private IdentityClauses? identity;

    public void Read(Definition definition)
    {
        part = null;
        identity = definition.Macro == Keyword.ModuleIdentity ? new IdentityClauses(definition) : null;
        module.Identity ??= identity;
        var order = new ClauseOrder(definition);
        while (!cursor.AtEnd && !AtValue(definition))
        {
            if (cursor.Current.Keyword.IsClause())
            {
                order.Check(cursor.Current, cursor.Diagnostics);
                ReadClause(definition, cursor.Take().Keyword);
            }
            else if (definition is { IsType: true, Type: not null })
            {
                return;
            }
            else
            {
                Recover(definition);
            }
        }

        if (!definition.IsType)
        {
            values.ReadAssignedValue(definition);
        }

        if (definition is { Macro: Keyword.ObjectType or Keyword.TextualConvention, Type: null })
        {
            cursor.Diagnostics.Add(DiagnosticCode.BadSyntax, definition.Symbol.Offset, $"{definition.Name} has no SYNTAX that can be read.");
        }
    }

    private bool AtValue(Definition definition) => cursor.Current.Kind switch
    {
        TokenKind.Assign => !cursor.Peek(1).Keyword.IsClause(),
        TokenKind.OpenBrace => definition.Macro == Keyword.None || (cursor.Position + 4 == cursor.Limit && cursor.Peek(2).Kind == TokenKind.Number),
        _ => false,
    };

    private void Recover(Definition definition)
    {
        if (cursor.Current.Kind is not (TokenKind.Word or TokenKind.Number or TokenKind.Text or TokenKind.OpenBrace))
        {
            cursor.SkipExtra();
        }
        else if (cursor.Current.Kind == TokenKind.Text && (part ?? definition).Description is null)
        {
            cursor.Report(DiagnosticCode.MissingKeyword, "DESCRIPTION is missing before this text.");
            ReadClause(definition, Keyword.Description);
        }
        else if (cursor.Current.Kind == TokenKind.Word && Keywords.FindMisspelt(cursor.Text(cursor.Current)) is var meant && meant.IsClause()
            && !cursor.OnSameLine(cursor[cursor.Position - 1], cursor.Current))
        {
            cursor.Report(DiagnosticCode.MisspeltKeyword, $"{cursor.Describe()} was read as {meant.Spelling()}.");
            cursor.Take();
            ReadClause(definition, meant);
        }
        else
        {
            cursor.Report(DiagnosticCode.UnexpectedText, $"Expected a clause of {definition.Name}, but found {cursor.Describe()}; skipped to the next one.");
            do
            {
                cursor.Take();
            }
            while (!cursor.AtClause);
        }
    }

    private void ReadClause(Definition definition, Keyword clause)
    {
        var owner = part ?? definition;
        switch (clause)
        {
            case Keyword.Syntax:
                owner.Type = types.Read() ?? owner.Type;
                break;
            case Keyword.WriteSyntax when part is RefinementClauses refinement:
                refinement.WriteType = types.Read();
                break;
            case Keyword.Access or Keyword.MaxAccess or Keyword.MinAccess:
                owner.Access = values.ReadAccess();
                break;
            case Keyword.Status:
                definition.Status = values.ReadStatus();
                break;
            case Keyword.Description when identity?.Revisions is [.., { Description: null } revision]:
                identity.Revisions[^1] = (revision.Date, values.ReadText());
                break;
            case Keyword.Description:
                var description = values.ReadText();
                owner.Description ??= description;
                break;
            case Keyword.Reference:
                definition.Reference = values.ReadText();
                break;
            case Keyword.Units:
                definition.Units = values.ReadText();
                break;
            case Keyword.DisplayHint:
                definition.DisplayHint = values.ReadText();
                break;
            case Keyword.ProductRelease:
                definition.ProductRelease = values.ReadText();
                break;
            case Keyword.Defval:
                owner.DefaultValue = values.ReadDefault();
                break;
            case Keyword.Index:
                definition.Index = ReadIndex();
                break;
            case Keyword.Augments:
                definition.Augments = values.ReadNames() is [var row, ..] ? row : null;
                break;
            case Keyword.Objects or Keyword.Variables or Keyword.Notifications or Keyword.CreationRequires:
                owner.Objects = values.ReadNames();
                break;
            case Keyword.Enterprise:
                definition.Value = values.ReadEnterprise();
                break;
            default:
                if (!TryReadIdentityClause(clause) && !TryReadConformanceClause(definition, clause))
                {
                    SkipMisplaced(definition, clause);
                }

                break;
        }
    }

    private bool TryReadIdentityClause(Keyword clause)
    {
        switch (clause)
        {
            case Keyword.LastUpdated when identity is not null:
                identity.LastUpdated = values.ReadDate();
                return true;
            case Keyword.Organization when identity is not null:
                identity.Organization = values.ReadText();
                return true;
            case Keyword.ContactInfo when identity is not null:
                identity.Contact = values.ReadText();
                return true;
            case Keyword.Revision when identity is not null:
                identity.Revisions.Add((values.ReadDate(), null));
                return true;
            default:
                return false;
        }
    }

    private bool TryReadConformanceClause(Definition definition, Keyword clause)
    {
        if (definition.Macro is not (Keyword.ModuleCompliance or Keyword.AgentCapabilities))
        {
            return false;
        }

        var sections = definition.Sections ??= [];
        if (clause is Keyword.Module or Keyword.Supports)
        {
            sections.Add(new ConformanceSection(cursor.Current.IsPlainWord ? cursor.Text(cursor.Take()) : null));
            part = null;
            if (cursor.Current.Kind == TokenKind.OpenBrace)
            {
                cursor.SkipGroup(TokenKind.OpenBrace, TokenKind.CloseBrace);
            }

            return true;
        }

        if (sections.Count == 0)
        {
            cursor.Report(DiagnosticCode.MissingKeyword, $"MODULE or SUPPORTS is missing before {clause.Spelling()}.");
            sections.Add(new ConformanceSection(null));
        }

        switch (clause)
        {
            case Keyword.MandatoryGroups or Keyword.Includes:
                sections[^1].Groups.AddRange(values.ReadNames());
                return true;
            case Keyword.Group when cursor.Current.IsPlainWord:
                sections[^1].OptionalGroups.Add(part = new Clauses(cursor.TakeSymbol()));
                return true;
            case Keyword.Object or Keyword.Variation when cursor.Current.IsPlainWord:
                sections[^1].Refinements.Add(new RefinementClauses(cursor.TakeSymbol()));
                part = sections[^1].Refinements[^1];
                return true;
            default:
                return false;
        }
    }

    private void SkipMisplaced(Definition definition, Keyword clause)
    {
        cursor.Diagnostics.Add(DiagnosticCode.BadClause, cursor[cursor.Position - 1].Start, $"This {clause.Spelling()} has no place in {definition.Name}, and was ignored.");
        while (!cursor.AtClause)
        {
            cursor.Take();
        }
    }

    private List<IndexEntry> ReadIndex()
    {
        List<IndexEntry> entries = [];
        for (var list = BracedList.Open(cursor); list.MoveNext();)
        {
            var implied = cursor.Skip(Keyword.Implied);
            if (cursor.Current.IsPlainWord && cursor.Peek(1).Kind != TokenKind.OpenParen)
            {
                entries.Add(new IndexEntry(cursor.TakeSymbol(), implied, null));
            }
            else if (types.Read() is { } type)
            {
                entries.Add(new IndexEntry(type.Symbol, implied, type));
            }
        }

        // Each index takes an arc or more, and every row that augments this one has them all.
        if (entries.Count > Oid.MaxLength)
        {
            cursor.Diagnostics.Add(DiagnosticCode.BadClause, entries[Oid.MaxLength].Symbol.Offset, $"No OID has room for over {Oid.MaxLength} indexes; the rest was ignored.");
            entries.RemoveRange(Oid.MaxLength, entries.Count - Oid.MaxLength);
        }

        return entries;
    }
}
