using System.Globalization;
using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Resolution;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Rules;

/// <summary>Rules about the values that an object or a type allows.</summary>
internal static class ValueRules
{
    public static void Check(RuleContext context, MibItem item, Definition definition)
    {
        if (item.Syntax is not { Base: not null } syntax || definition.Type is not { } type)
        {
            return;
        }

        var isCounter = item.HasInstances && syntax.Application is ApplicationType.Counter32 or ApplicationType.Counter64;
        if (isCounter && context.IsSmiV2 && (item.Access is "read-write" or "read-create" || item.DefaultValue is not null || type.IsRefined))
        {
            context.Report(DiagnosticCode.BadCounter, definition.Symbol, $"The counter {item.Name} is writable, or has a range or a DEFVAL.");
        }

        if (syntax.Refined && FirstTooWide(new Target(context.Scope, definition), type, syntax, context.IsSmiV2) is { } range)
        {
            context.Report(DiagnosticCode.RangeTooWide, type.Symbol, $"{type.Symbol.Name} does not allow all of {range.Min}..{range.Max}.");
        }

        if (item.DefaultValue is { } value && !Allows(syntax, value))
        {
            context.Report(DiagnosticCode.BadDefault, definition.Symbol, $"The DEFVAL {value} is no value of {item.Name}.");
        }
    }

    private static ValueRange? FirstTooWide(Target user, TypeSyntax type, MibSyntax syntax, bool isSmiV2)
    {
        if (type.Ranges is null && type.Sizes is null)
        {
            return null;
        }

        var parent = type.Form == TypeForm.Named && TypeResolver.FindType(user, type.Symbol.Name) is { } named ? TypeResolver.ResolveNamed(named, depth: 0).Value : null;
        user.Scope.Spend((type.Ranges ?? type.Sizes)!.Count * ((parent?.Ranges ?? parent?.Sizes)?.Count ?? 1));
        if (syntax.Sizes is { } sizes)
        {
            return sizes.FirstOrDefault(size => !Covers(parent?.Sizes ?? [new ValueRange(0, ushort.MaxValue)], size));
        }

        // SMIv1 puts no bound on INTEGER.
        var allowed = parent?.Ranges ?? [TypeResolver.BoundsOf(parent?.Base ?? (isSmiV2 ? BaseType.Integer32 : syntax.Base))];
        return syntax.Ranges?.FirstOrDefault(range => !Covers(allowed, range));
    }

    private static bool Covers(IReadOnlyList<ValueRange> allowed, ValueRange range) => allowed.Any(wider => wider.Min <= range.Min && range.Max <= wider.Max);

    private static bool Allows(MibSyntax syntax, string value)
    {
        var isNumber = decimal.TryParse(value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number);
        return (syntax.Base, value) switch
        {
            // A hexadecimal or binary string is let pass for any type.
            (_, ['\'', ..]) => true,
            (BaseType.Enumeration, _) => (isNumber ? syntax.Values?.HasNumber(number) : syntax.Values?.HasName(value)) ?? true,
            (BaseType.Bits, ['{', .. var labels, '}']) => labels.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .All(name => syntax.Values?.HasName(name) ?? false),
            (BaseType.OctetString, ['"', .. var text, '"']) => syntax.Sizes is null || Covers(syntax.Sizes, new ValueRange(text.Length, text.Length)),
            (BaseType.Bits or BaseType.OctetString, _) => false,
            (BaseType.ObjectIdentifier, _) => !isNumber && value[0] != '"',
            _ => isNumber && Covers(syntax.Ranges ?? [TypeResolver.BoundsOf(syntax.Base)], new ValueRange(number, number)),
        };
    }
}
