using System.Text.Json.Serialization;
using MibLookup.Server.Diagrams;
using MibLookup.Server.Lookups;
using Microsoft.AspNetCore.Mvc;

namespace MibLookup.Server.Answers;

/// <summary>The JSON form of the answers that are no part of the model, generated at build time.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(Diagram))]
[JsonSerializable(typeof(ProblemDetails))]
[JsonSerializable(typeof(ServerSummary))]
[JsonSerializable(typeof(string[]))]
internal sealed partial class ServerJson : JsonSerializerContext;
