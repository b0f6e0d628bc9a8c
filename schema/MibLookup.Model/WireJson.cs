using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>The JSON form of the wire types, generated at build time.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(ChildPage))]
[JsonSerializable(typeof(IReadOnlyList<Diagnostic>))]
[JsonSerializable(typeof(DownloadList))]
[JsonSerializable(typeof(DirectoryPage))]
[JsonSerializable(typeof(EditionList))]
[JsonSerializable(typeof(FriendList))]
[JsonSerializable(typeof(IReadOnlyList<TopNode>))]
[JsonSerializable(typeof(ImportList))]
[JsonSerializable(typeof(ImportReport))]
[JsonSerializable(typeof(LintReport))]
[JsonSerializable(typeof(LookupAnswer))]
[JsonSerializable(typeof(MibModule))]
[JsonSerializable(typeof(ModuleDiff))]
[JsonSerializable(typeof(ModulePage))]
[JsonSerializable(typeof(NotePage))]
[JsonSerializable(typeof(NoteReport))]
[JsonSerializable(typeof(SearchAnswer))]
[JsonSerializable(typeof(SuggestAnswer))]
[JsonSerializable(typeof(TextTranslation))]
[JsonSerializable(typeof(TranslateAnswer))]
[JsonSerializable(typeof(TranslateRequest))]
[JsonSerializable(typeof(WalkReport))]
internal sealed partial class WireJson : JsonSerializerContext;
