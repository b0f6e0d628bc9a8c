using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>Writes an enumeration as the HTTP API spells it. It is public so that a program's own generated JSON code can reach it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class WireNameConverter<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false)
    where T : struct, Enum;
