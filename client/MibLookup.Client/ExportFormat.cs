namespace MibLookup.Client;

/// <summary>A file for a tool that has no MIB compiler.</summary>
public enum ExportFormat
{
    /// <summary>JSON with traps and their variables.</summary>
    Datadog,

    /// <summary>YAML with a name and its OID on each line.</summary>
    Logstash,

    Csv,
}
