using System.CommandLine;

namespace MibLookup.Server.Commands;

/// <summary>One or more inputs of a command.</summary>
internal sealed class PathsArgument : Argument<string[]>
{
    public PathsArgument(string description)
        : base("PATH")
    {
        Description = description;
        Arity = ArgumentArity.OneOrMore;

        // The parser hands a misspelt option to the argument, where it would pass for a missing file.
        Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => token.Value.StartsWith('-') && !Path.Exists(token.Value)))
            {
                result.AddError($"Unrecognized option '{token.Value}'.");
            }

            if (result.Tokens.Any(token => token.Value.Length == 0))
            {
                result.AddError("A path is empty.");
            }
        });
    }
}
