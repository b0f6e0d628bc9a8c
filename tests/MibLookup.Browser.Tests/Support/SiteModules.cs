namespace MibLookup.Browser.Tests.Support;

/// <summary>What the server holds besides the starter editions.</summary>
internal static class SiteModules
{
    public const string Markup = "<script>alert(1)</script><img src=x onerror='alert(2)'>";

    /// <summary>A name that nothing has.</summary>
    public const string Missing = "noSuchThing";

    public const string LongName = "acmeAVeryLongDescriptorThatLeavesALineNowhereToBreakOnAPhone";

    /// <summary>The identity of WIDE-MIB, which has all the module's objects as its children.</summary>
    public const string WideNode = "1.3.6.1.4.1.32474";

    public const int WideItems = 10_000;

    public static void WriteTo(TempFolder folder)
    {
        var drawing = $"+{new string('-', 100)}+";
        folder.Write("ACME-MIB", SampleMib.Module("ACME-MIB", "acme", 32473, string.Concat(
            SampleMib.Object("acmeLevel", "acmeMIB 1", description: $"Tank level. {Markup}"),
            SampleMib.Object(LongName, "acmeMIB 2", description: $"A list and a drawing:\n\n - one\n - two\n\n {drawing}\n | box |\n {drawing}"),
            SampleMib.Object("acmeOrphan", "nowhere 1"))));
        folder.Write("ACME-MIB.old", SampleMib.Module(
            "ACME-MIB", "acme", 32473, SampleMib.Object("acmeLevel", "acmeMIB 1", "DisplayString"), lastUpdated: "202001010000Z"));

        var objects = Enumerable.Range(1, WideItems).Select(arc => SampleMib.Object($"wide{arc}", $"wideMIB {arc}"));
        folder.Write("WIDE-MIB", SampleMib.Module("WIDE-MIB", "wide", 32474, string.Concat(objects)));
    }
}
