using MibLookup.Model;

namespace MibLookup.Server.Modules;

/// <summary>A page of the modules that import from <paramref name="Name"/>. It is public because Razor makes components public.</summary>
public sealed record ImporterPage(string Name, ModulePage Importers);
