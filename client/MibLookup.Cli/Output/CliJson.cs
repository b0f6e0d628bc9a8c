using System.Text.Json.Serialization;
using MibLookup.Client;
using MibLookup.Model;

namespace MibLookup.Cli.Output;

/// <summary>What <c>--json</c> prints where the HTTP API has no such answer.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull, MaxDepth = 4 * Model.Oid.MaxLength)]
[JsonSerializable(typeof(Branch))]
[JsonSerializable(typeof(CacheListing))]
[JsonSerializable(typeof(Translations))]
[JsonSerializable(typeof(WrittenFiles))]
internal sealed partial class CliJson : JsonSerializerContext;

/// <param name="Children">Null below the depth that was asked for.</param>
internal sealed record Branch(Oid Oid, string? Module, string? Name, string? Kind, bool HasChildren, IReadOnlyList<Branch>? Children);

internal sealed record CacheListing(string? Directory, IReadOnlyList<CachedModule> Modules);

internal sealed record Translations(IReadOnlyList<VarbindTranslation> Results);

/// <param name="Missing">The imports that were left out.</param>
/// <param name="Unknown">The subtrees of a walk that no module defines.</param>
internal sealed record WrittenFiles(IReadOnlyList<string> Files, IReadOnlyList<string> Missing, IReadOnlyList<UnknownSubtree>? Unknown);
