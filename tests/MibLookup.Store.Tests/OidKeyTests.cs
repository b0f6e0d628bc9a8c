using CsCheck;
using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Tests;

public class OidKeyTests
{
    // Arcs on both sides of every change in the key's length.
    private static readonly Gen<Oid> Oids = Gen.Select(Gen.Int[0, 32], Gen.Int[-1, 1], (bits, step) => (uint)((1L << bits) + step)).Array[0, 4].Select(arcs => new Oid(arcs));

    [Fact]
    public void Keys_decode_to_their_oid_and_sort_in_tree_order() => Gen.Select(Oids, Oids).Sample(
        (left, right) =>
        {
            Assert.Equal(left, OidKey.Decode(OidKey.Encode(left)));
            Assert.Equal(Math.Sign(left.CompareTo(right)), Math.Sign(OidKey.Encode(left).AsSpan().SequenceCompareTo(OidKey.Encode(right))));
            Assert.Equal(right < left || right.StartsWith(left), OidKey.Encode(right).AsSpan().SequenceCompareTo(OidKey.EndOfSubtree(left)) < 0);
        },
        seed: "0000000000a2", iter: 5000, threads: 1);
}
