using MibLookup.Model;

namespace MibLookup.Server.Linting;

/// <summary>The form, with the outcome if it has been sent. It is public because Razor makes components public.</summary>
/// <param name="Text">What was pasted, to be mended and sent again.</param>
public sealed record LintPage(LintReport? Report = null, string? Text = null);
