using System.CommandLine;
using MibLookup.Cli.Getting;
using MibLookup.Cli.Output;
using MibLookup.Client;

namespace MibLookup.Cli.Commands;

internal static class CacheCommand
{
    public static Command Create(CommonOptions options)
    {
        var wanted = new Argument<string[]>("MODULE") { Arity = ArgumentArity.OneOrMore };
        var unwanted = new Argument<string[]>("MODULE") { Description = "The default is all." };
        var cache = new Command("cache", "Shows, fills or empties the cache. With no command, it lists.")
        {
            options.Runs(new Command("list", "Lists the cached modules, with when and where each was fetched."), (_, session) => Task.FromResult(List(session))),
            options.Runs(new Command("path", "Prints the cache's folder."), (_, session) => Task.FromResult(PrintPath(session))),
            options.Runs(new Command("add", "Caches modules and their imports, ready for an outage.") { wanted }, (call, session) => AddAsync(session, call.GetRequiredValue(wanted))),
            options.Runs(new Command("clear", "Drops modules from the cache.") { unwanted }, (call, session) => Task.FromResult(Clear(session, call.GetValue(unwanted) ?? []))),
        };
        return options.Runs(cache, (_, session) => Task.FromResult(List(session)));
    }

    private static int List(Session session)
    {
        var cache = session.Client.Cache;
        var modules = cache.List();
        if (session.Json)
        {
            session.PrintJson(new CacheListing(cache.Directory, modules), CliJson.Default.CacheListing);
            return ExitStatus.Found;
        }

        var width = modules.Max(module => (int?)module.Name.Length) ?? 0;
        foreach (var module in modules)
        {
            session.Terminal.Write(module.Name.PadRight(width), Style.Bold).WriteLine($"  {module.Stored:u}  {module.Server}", Style.Dim);
        }

        session.Terminal.Notice($"{Wording.Count(modules.Count, "module")}, {modules.Sum(module => module.Size) / 1024:N0} KiB, in {cache.Directory ?? "no folder"}.");
        return ExitStatus.Found;
    }

    private static int PrintPath(Session session)
    {
        if (session.Json)
        {
            return List(session);
        }

        session.Terminal.WriteLine(session.Client.Cache.Directory ?? "");
        return ExitStatus.Found;
    }

    private static async Task<int> AddAsync(Session session, string[] names)
    {
        var closure = new Closure(session, SourceOptions.None);
        await closure.AddAsync(names);
        session.Terminal.Notice($"The cache holds {Wording.Count(closure.Files.Count, "module")} for that.");
        return closure.Status;
    }

    private static int Clear(Session session, string[] names)
    {
        var status = ExitStatus.Found;
        if (names.Length == 0)
        {
            session.Client.Cache.Clear();
        }

        foreach (var name in names.Where(name => !session.Client.Cache.Remove(name)))
        {
            session.Terminal.Notice($"{name} is not in the cache.");
            status = ExitStatus.NotFound;
        }

        return status;
    }
}
