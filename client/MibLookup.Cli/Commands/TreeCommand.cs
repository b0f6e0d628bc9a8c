using System.CommandLine;
using MibLookup.Cli.Output;
using MibLookup.Model;

namespace MibLookup.Cli.Commands;

internal static class TreeCommand
{
    public static Command Create(CommonOptions options)
    {
        var query = new Argument<string?>("OBJECT") { Description = "A name or an OID. The default is the top of the tree.", Arity = ArgumentArity.ZeroOrOne };
        var depth = new Option<int>("--depth") { Description = "How many levels to show.", HelpName = "N", DefaultValueFactory = _ => 3 };
        return options.Runs(new Command("tree", "Shows the nodes below an object.") { query, depth }, async (call, session) =>
        {
            var levels = call.GetValue(depth) is var asked and > 0 ? asked : throw new WrongCallException("--depth takes a number from 1 up.");
            var root = call.GetValue(query) is { } text && !string.IsNullOrWhiteSpace(text) ? await FindAsync(session, text) : new TreeNode(Oid.Empty, null, null, null, HasChildren: true);
            var tree = await GrowAsync(session, root, levels);
            if (tree is { Name: null, Children: [] })
            {
                session.Terminal.Notice($"No module defines {root.Oid} or anything below it.");
                return ExitStatus.Missing(session.UsedCache);
            }

            if (session.Json)
            {
                session.PrintJson(tree, CliJson.Default.Branch);
            }
            else
            {
                Print(session.Terminal, tree, parentModule: null, lead: "", indent: "");
            }

            return ExitStatus.Found;
        });
    }

    private static async Task<TreeNode> FindAsync(Session session, string query)
    {
        // No module defines iso, so a lookup would not find it.
        if (QuerySubject.Of(query)?.Oid is { Length: 1 } top)
        {
            return new TreeNode(top, Module: null, OidRoots.NameOf(top), Kind: null, HasChildren: true);
        }

        var match = session.Take(await session.Client.LookupAsync(query, prefer: Preference.Latest)).Matches[0];
        return match.Oid is null ? throw new WrongCallException($"{match.Name} is a type, and has no place in the tree.")
            : match.Partial ? new TreeNode(match.Oid.Append(match.Suffix!.Arcs), Module: null, Name: null, Kind: null, HasChildren: true)
            : new TreeNode(match.Oid, match.Module, match.Name, match.Kind, HasChildren: true);
    }

    private static async Task<Branch> GrowAsync(Session session, TreeNode node, int levels)
    {
        if (levels == 0 || !node.HasChildren)
        {
            return new Branch(node.Oid, node.Module, node.Name, node.Kind?.ToWireName(), node.HasChildren, Children: null);
        }

        session.Terminal.Progress($"Reading {node.Name ?? node.Oid.ToString()}");
        List<Branch> children = [];
        uint? after = null;
        do
        {
            var page = session.Take(await session.Client.GetChildrenAsync(node.Oid, after));
            foreach (var child in page.Children)
            {
                children.Add(await GrowAsync(session, child, levels - 1));
            }

            after = page.Next;
        }
        while (after is not null);
        return new Branch(node.Oid, node.Module, node.Name, node.Kind?.ToWireName(), children.Count > 0, children);
    }

    private static void Print(Terminal terminal, Branch node, string? parentModule, string lead, string indent)
    {
        // A node shows its module only where that changes.
        var name = node.Module is null || node.Module == parentModule ? node.Name : $"{node.Module}::{node.Name}";
        var place = lead.Length > 0 ? $"{node.Oid.Arcs[^1]}" : node.Oid.Length > 0 ? $"{node.Oid}" : ".";
        terminal.Write(lead, Style.Dim).Write(place, Style.Oid).Write(name is null ? "" : $" {name}", Style.Bold)
            .WriteLine((node.Kind is null or "node" ? "" : $"  {node.Kind}") + (node is { HasChildren: true, Children: null } ? " …" : ""), Style.Dim);
        foreach (var (position, child) in (node.Children ?? []).Index())
        {
            var isLast = position == node.Children!.Count - 1;
            Print(terminal, child, node.Module, indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "));
        }
    }
}
