using System.Xml;

namespace MibLookup.Federation;

/// <summary>
/// The XML reader keeps every name that it meets, and takes quadratic time over the attributes of one element.
/// It has no limit for either, but it brings each name here.
/// </summary>
internal sealed class BoundedNames : NameTable
{
    private const int MostNames = 10_000;

    private int distinct;
    private int inNode;

    public void BeginNode() => inNode = 0;

    public override string Add(char[] key, int start, int len) => Count(isNew: Get(key, start, len) is null, base.Add(key, start, len));

    public override string Add(string key) => Count(isNew: Get(key) is null, base.Add(key));

    private string Count(bool isNew, string name) =>
        ++inNode > MostNames || (isNew && ++distinct > MostNames)
            ? throw new XmlException($"It has over {MostNames} different names, or as many in one element.")
            : name;
}
