using System.Text;
using MibLookup.Compiler;
using MibLookup.Compiler.Editions;
using MibLookup.Model;

namespace MibLookup.Server.Tests.Support;

/// <summary>Compiles a module against the starter editions, with no store.</summary>
internal static class Compiled
{
    private static readonly ModuleLibrary Library = new(_ => [], CompilerLimits.Default);

    public static MibModule Module(string name, string text) => Library.Compile(new Edition(name, Encoding.UTF8.GetBytes(text), Origin.Local)).Module;

    public static MibModule? Starter(string name) => StarterEditions.All.FirstOrDefault(edition => edition.Name == name) is { } starter ? Library.Compile(starter).Module : null;
}
