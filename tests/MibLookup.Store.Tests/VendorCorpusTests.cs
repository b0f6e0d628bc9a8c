using MibLookup.Model;

namespace MibLookup.Store.Tests;

public class VendorCorpusTests(VendorStore store)
{
    [Fact]
    public void The_vendor_and_untidy_sets_give_the_rows_on_which_libsmi_and_net_snmp_agree()
    {
        var rows = store.Catalog.Export(allEditions: true).Select(row => $"{row.Module}\t{row.Name}\t{row.Kind.ToWireName()}\t{row.Oid}").ToHashSet();
        foreach (var (file, share) in new[] { ("standard.tsv", 1), ("vendor.tsv.gz", 0.999), ("untidy.tsv.gz", 0.995) })
        {
            var expected = Corpus.ExpectedRows(file);
            var missed = expected.FindAll(row => !rows.Contains(row));
            Assert.True(missed.Count <= expected.Count * (1 - share), $"{missed.Count} rows of {file} are missing, such as {missed.FirstOrDefault()}");
        }
    }
}
