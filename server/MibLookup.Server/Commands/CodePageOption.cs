using System.CommandLine;
using System.Text;
using MibLookup.Compiler.Files;

namespace MibLookup.Server.Commands;

internal sealed class CodePageOption : Option<Encoding?>
{
    public CodePageOption()
        : base("--code-page")
    {
        Description = "The encoding of files that are not Unicode, such as windows-1251 or gbk. The default is to guess.";
        HelpName = "NAME";
        CustomParser = result =>
        {
            var name = result.Tokens[0].Value;
            var encoding = CodePages.Find(name);
            if (encoding is null)
            {
                result.AddError($"--code-page: '{name}' is no code page. Give a name such as windows-1252, koi8-r, gbk or shift_jis.");
            }

            return encoding;
        };
    }
}
