using MibLookup.Model;
using MibLookup.Server.Notes;

namespace MibLookup.Server.Tests.Notes;

public class NoteChoiceTests
{
    private static readonly Note[] Notes =
        [new("cli", "zxx", "."), new("text", "de", "."), new("text", "de-CH", "."), new("text", "pt-BR", "."), new("tip", "en", ".")];

    [Theory]
    [InlineData(null, "zxx de de-CH pt-BR en")]
    [InlineData("*", "zxx de de-CH pt-BR en")]
    [InlineData("de", "zxx de")]
    [InlineData("DE-ch", "zxx de-CH")]
    [InlineData("de-AT", "zxx de")]
    [InlineData("de;q=0.2, pt, en;q=0.1", "zxx pt-BR en")]
    [InlineData("*, de;q=0", "zxx pt-BR en")]
    [InlineData("ja", "zxx")]
    public void Each_kind_is_shown_in_the_best_language_that_it_has(string? acceptLanguage, string languages) =>
        Assert.Equal(languages.Split(' '), NoteChoice.Choose(Notes, acceptLanguage).Select(note => note.Language));
}
