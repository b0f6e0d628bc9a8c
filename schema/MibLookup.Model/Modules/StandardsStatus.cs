using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>The RFC that published a revision of a module.</summary>
public sealed record StandardsStatus(int Rfc, int Year, Maturity Maturity, IReadOnlyList<int> ObsoletedBy);

/// <summary>The status of an RFC, from the lowest on the standards track to the highest.</summary>
[JsonConverter(typeof(WireNameConverter<Maturity>))]
public enum Maturity
{
    Unknown,
    Historic,
    Informational,
    Experimental,
    BestCurrentPractice,
    ProposedStandard,
    DraftStandard,
    InternetStandard,
}
