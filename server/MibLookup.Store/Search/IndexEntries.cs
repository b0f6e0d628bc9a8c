using System.Text;
using MibLookup.Model;
using MibLookup.Store.Importing;
using MibLookup.Store.Standards;

namespace MibLookup.Store.Search;

/// <param name="Tokens">UTF-8, with spaces between them.</param>
internal readonly record struct IndexEntry(int Place, ReadOnlyMemory<byte> Tokens);

/// <summary>Prepares a module's items for the index. The compile workers do this, so the writer gets each token once and ready made.</summary>
internal sealed class IndexEntries
{
    /// <summary>How much of a description is searched. Long ones say what the item is first, and go on to details.</summary>
    public const int DescriptionLength = 1000;

    public const int MostLabels = 400;

    private const int MostNameTerms = 24;

    private readonly Slab slab;
    private readonly StandardsStatus? published;
    private readonly string moduleToken;
    private readonly List<Term> moduleTerms;
    private readonly HashSet<string> seen = [];
    private readonly StringBuilder tokens = new();
    private (Oid Oid, string Token)? branch;

    private IndexEntries(MibModule module, Slab slab)
    {
        this.slab = slab;
        published = StandardsTrack.Find(module.Name, module.LastUpdated);
        moduleToken = Tokens.Module(module.Name);
        moduleTerms = TermsOfModule(module.Name);
    }

    public static IndexEntry[] Of(MibModule module, Slab slab) => [.. module.Items.Select(new IndexEntries(module, slab).Prepare)];

    public static List<Term> TermsOfName(string name) => Vocabulary.TermsOf(name, MostNameTerms);

    /// <summary>The IF of IF-MIB is a word, though the "if" of a sentence is not. MIB itself tells no module from another.</summary>
    public static List<Term> TermsOfModule(string name) =>
        [.. TermsOfName(name).Where(term => term.Text != "mib").Select(term => term with { IsFiller = false })];

    public static ReadOnlySpan<char> Searched(string? description) => description.AsSpan(0, Math.Min(description?.Length ?? 0, DescriptionLength));

    /// <summary>The labels that the item itself lists. Those of a convention are found at the convention.</summary>
    public static IEnumerable<NamedNumber> LabelsOf(MibItem item) =>
        item.Syntax is { Values: { } labels } and ({ Refined: true } or { Chain: null }) ? labels.Take(MostLabels) : [];

    private IndexEntry Prepare(MibItem item)
    {
        seen.Clear();
        tokens.Clear();
        var name = TermsOfName(item.Name);
        foreach (var term in name)
        {
            if (seen.Add(term.Text))
            {
                tokens.Append(Tokens.NameMark).Append(term.Text).Append(' ');
            }
        }

        AddProse(Searched(item.Description));
        moduleTerms.ForEach(Add);
        foreach (var label in LabelsOf(item))
        {
            AddProse(label.Name);
        }

        var isStandard = Standing.IsStandard(item, published);
        tokens.AppendJoin(' ', moduleToken, Tokens.Kind(item.Kind), BranchToken(item.Oid), isStandard ? Tokens.StandardName(item.Name) : "");
        return new IndexEntry(Standing.Place(item, isStandard, name.Count), slab.Keep(tokens.ToString()));
    }

    private void AddProse(ReadOnlySpan<char> text)
    {
        foreach (var word in new WordSplitter(text))
        {
            foreach (var term in Vocabulary.TermsOfWord(word))
            {
                Add(term);
            }
        }
    }

    private void Add(Term term)
    {
        if (!term.IsFiller && seen.Add(term.Text))
        {
            tokens.Append(term.Text).Append(' ');
        }
    }

    private string BranchToken(Oid? oid)
    {
        if (oid is not { Length: >= Tokens.BranchLength })
        {
            return "";
        }

        if (branch is null || !oid.StartsWith(branch.Value.Oid))
        {
            branch = (oid.Prefix(Tokens.BranchLength), Tokens.Branch(oid));
        }

        return branch.Value.Token;
    }
}
