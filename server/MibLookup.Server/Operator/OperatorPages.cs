using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Operator;

// What the operator's pages are made from. These are public because Razor makes components public.

public sealed record SignInForm(bool TokenIsSet, bool WasRefused = false);

/// <param name="Digest">The one edition to remove, or null for all.</param>
public sealed record RemovalForm(EditionList Module, string? Digest);

public sealed record RemovalDone(string Module);

public sealed record Overview(
    CatalogTotals Totals,
    int Notes,
    FriendList Friends,
    IReadOnlyList<DirectoryRoute> Routes,
    IReadOnlyList<UsageCount> Downloads,
    IReadOnlyList<UsageCount> Misses,
    IReadOnlyList<MissingModule> MissingImports);
