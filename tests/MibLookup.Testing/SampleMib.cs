namespace MibLookup.Testing;

/// <summary>Writes small modules, so that a test shows only what it is about.</summary>
public static class SampleMib
{
    /// <summary>A module with the usual imports, and an identity named <c>{prefix}MIB</c> at <c>enterprises.{arc}</c>.</summary>
    public static string Module(
        string name, string prefix, uint arc, string body = "", string imports = "", string lastUpdated = "202401010000Z") => $$"""
        {{name}} DEFINITIONS ::= BEGIN
        IMPORTS {{imports}}
            MODULE-IDENTITY, OBJECT-TYPE, NOTIFICATION-TYPE, Integer32, enterprises FROM SNMPv2-SMI
            TEXTUAL-CONVENTION, DisplayString FROM SNMPv2-TC;
        {{prefix}}MIB MODULE-IDENTITY LAST-UPDATED "{{lastUpdated}}" ORGANIZATION "Test" CONTACT-INFO "None"
            DESCRIPTION "A test module." ::= { enterprises {{arc}} }
        {{body}}
        END

        """;

    /// <summary>An OBJECT-TYPE at <paramref name="position"/>, such as <c>acmeMIB 1</c>.</summary>
    public static string Object(string name, string position, string syntax = "Integer32", string description = "A test object.") =>
        $"{name} OBJECT-TYPE SYNTAX {syntax} MAX-ACCESS read-only STATUS current DESCRIPTION \"{description}\" ::= {{ {position} }}\n";
}
