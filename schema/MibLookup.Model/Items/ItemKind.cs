using System.Text.Json.Serialization;

namespace MibLookup.Model;

[JsonConverter(typeof(WireNameConverter<ItemKind>))]
public enum ItemKind
{
    Node,
    Scalar,
    Table,
    Row,
    Column,
    Notification,
    Group,
    Compliance,
    Capabilities,
    Type,
}
