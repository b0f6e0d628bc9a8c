namespace MibLookup.Federation.Tests;

/// <summary>What must hold once the faults have ended, judged against the modules that the servers really have.</summary>
internal static class Convergence
{
    public static IEnumerable<string> FindFaults(SimulatedMesh mesh)
    {
        var editions = mesh.Servers.SelectMany(server => server.Local.Values).ToLookup(offer => offer.Name);
        bool IsBest(Announcement said) => !editions[said.Module.Name].Any(other => other.LastUpdated > said.Module.LastUpdated);

        // After a loss of memory, a reserve can stand between an outdated entry and the source that would correct it.
        bool IsExcused(Announcement said) =>
            mesh.MayForget
            && editions.Contains(said.Module.Name)
            && mesh.Servers.SelectMany(server => server.Directory).Any(entry => entry.InReserve && EntryKey.Of(entry.Announcement) == EntryKey.Of(said));

        foreach (var server in mesh.Servers)
        {
            var best = LiveEntries(server).Where(said => IsTrue(mesh, said) && IsBest(said)).Select(said => said.Module.Name).ToHashSet();
            foreach (var module in editions.Where(module => !best.Contains(module.Key)))
            {
                yield return $"{server.Url} knows no best source of {module.Key}.";
            }

            foreach (var said in OutdatedEntries(mesh, server).Where(said => !IsExcused(said)))
            {
                yield return $"{server.Url} believes in an edition of {said.Module.Name} that {said.Source} does not have.";
            }

            foreach (var friend in server.Options.Friends.Where(friend => !server.Peer.StateOf(friend).InStep))
            {
                yield return $"{server.Url} is out of step with {friend}.";
            }

            if (!server.Directory.ToHashSet().SetEquals(server.Peer.Entries))
            {
                yield return $"{server.Url} has persisted something else than it holds.";
            }
        }
    }

    public static IEnumerable<Announcement> OutdatedEntries(SimulatedMesh mesh, Server server) => LiveEntries(server).Where(said => !IsTrue(mesh, said));

    private static IEnumerable<Announcement> LiveEntries(Server server) => server.Directory.Select(entry => entry.Announcement).Where(said => said.IsLive(server.Now));

    private static bool IsTrue(SimulatedMesh mesh, Announcement said) =>
        mesh[said.Source].Local.TryGetValue(said.Module.Name, out var offer) && offer.IsSameEditionAs(said.Module);
}
