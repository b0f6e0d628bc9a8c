using System.Text;
using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Benchmarks;

/// <summary>
/// Writes any number of modules with the sizes, names, types and descriptions of real ones. Each is a real module's items under
/// new names and OIDs. Every fifty share a vendor, whose first module is the root and holds a type that the others import.
/// </summary>
internal sealed class ModuleGenerator(List<string> templates)
{
    private const int ModulesOfVendor = 50;

    // The vendor set has 120 items a module, and the estimate for the whole world is 100.
    private const double ShareOfItems = 0.83;

    public static ModuleGenerator From(string data)
    {
        using var store = MibStore.Open(data);
        var modules = store.Catalog.ListModules(prefix: null, after: null, limit: 100_000).Modules.ToArray();
        new Random(1).Shuffle(modules);
        return new ModuleGenerator([.. modules.Select(module => Template(store.Catalog.FindModule(module.Name)!))]);
    }

    public void Write(string folder, int first, int count) => Parallel.For(first, first + count, number =>
    {
        var vendor = number / ModulesOfVendor;
        var text = number % ModulesOfVendor == 0 ? Root(vendor)
            : templates[number % templates.Count].Replace("§", Letters(number)).Replace("¤", $"{vendor}").Replace("¦", $"{number}");
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(Path.Combine(folder, $"{vendor}")).FullName, $"{number}.mib"), text);
    });

    // A scrambled prefix scatters the names over the index, as different vendors' are.
    private static string Letters(int number) => string.Concat(((uint)number * 2654435761u).ToString("x8", null).Select(digit => (char)('a' + Convert.ToInt32($"{digit}", 16))));

    private static string Root(int vendor) => $$"""
        GENERATED{{vendor}}-SMI DEFINITIONS ::= BEGIN
        IMPORTS enterprises FROM SNMPv2-SMI;
        vendor{{vendor}} OBJECT IDENTIFIER ::= { enterprises {{1_000_000 + (vendor * 7919 % 1_000_000)}} }
        VendorName ::= OCTET STRING (SIZE (0..64))
        END
        """;

    private static string Template(MibModule module)
    {
        var text = new StringBuilder("""
            GENERATED¤-M¦-MIB DEFINITIONS ::= BEGIN
            IMPORTS MODULE-IDENTITY, OBJECT-TYPE, Counter32, Integer32 FROM SNMPv2-SMI ifIndex FROM IF-MIB vendor¤, VendorName FROM GENERATED¤-SMI;
            § MODULE-IDENTITY LAST-UPDATED "202401010000Z" ORGANIZATION "" CONTACT-INFO "" DESCRIPTION "" ::= { vendor¤ ¦ }

            """);
        var items = module.Items.Where(item => item.Oid is not null).DistinctBy(item => item.Name).OrderBy(item => item.Oid).ToList();
        var (table, row) = ("§", "§");
        foreach (var (place, item) in items.Take((int)Math.Ceiling(items.Count * ShareOfItems)).Index())
        {
            var name = "§" + char.ToUpperInvariant(item.Name[0]) + item.Name[1..];
            var (syntax, index, parent) = item.Kind switch
            {
                ItemKind.Table => ("SEQUENCE OF Row", "", $"§ {place + 1}"),
                ItemKind.Row => ("Row", "INDEX { ifIndex }", $"{table} 1"),
                ItemKind.Column => (SyntaxOf(item), "", $"{row} {place + 1}"),
                _ => (SyntaxOf(item), "", $"§ {place + 1}"),
            };
            (table, row) = (item.Kind == ItemKind.Table ? name : table, item.Kind == ItemKind.Row ? name : row);
            var description = item.Description?.Replace('"', '\'').Replace("\n", "\n        ");
            text.Append(item.Macro is null ? $"{name} OBJECT IDENTIFIER ::= {{ {parent} }}\n"
                : $"{name} OBJECT-TYPE\n    SYNTAX {syntax}\n    MAX-ACCESS {item.Access ?? "read-only"}\n    STATUS current\n    DESCRIPTION\n        \"{description}\"\n    {index} ::= {{ {parent} }}\n\n");
        }

        return text.Append("Row ::= SEQUENCE { ifIndex Integer32 }\nEND\n").ToString();
    }

    private static string SyntaxOf(MibItem item) => item.Syntax switch
    {
        { Values: { } values } => $"INTEGER {{ {string.Join(", ", values.Select(value => $"{value.Name}({value.Value})"))} }}",
        { Base: BaseType.OctetString } => "VendorName",
        { Base: BaseType.Integer32 } => "Integer32 (0..65535)",
        _ => "Counter32",
    };
}
