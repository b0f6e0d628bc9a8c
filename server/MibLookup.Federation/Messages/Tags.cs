using System.Xml.Linq;

namespace MibLookup.Federation;

/// <summary>The names of the protocol's elements and attributes.</summary>
internal static class Tags
{
    public const string IKnow = "i_know";
    public const string Update = "update";
    public const string WhatDoYouKnow = "what_do_you_know";
    public const string StateNumber = "state_number";
    public const string Previous = "previous";
    public const string Epoch = "epoch";

    public static readonly XName Module = "module";
    public static readonly XName Name = "name";
    public static readonly XName Id = "id";
    public static readonly XName LastUpdated = "last-updated";
    public static readonly XName Source = "source";
    public static readonly XName Timestamp = "timestamp";
    public static readonly XName TopNode = "TLnode";
    public static readonly XName Timeout = "timeout";
    public static readonly XName Digest = "digest";
    public static readonly XName Hops = "hops";
    public static readonly XName Withdrawn = "withdrawn";
    public static readonly XName Restricted = "restricted";
}
