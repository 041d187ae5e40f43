using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>type [-afpPt] name...</c>.</summary>
internal static class TypeBuiltin
{
    public static Flow Run(Invocation call)
    {
        string given = "";
        while (call.NextOption(call.Shell.IsStrict ? "" : "afpPt", out char option))
        {
            given += option;
        }

        if (given.Length == 0)
        {
            return CommandDescriptions.WriteAll(call, inWords: true, usesDefaultPath: false);
        }

        char form = given.LastOrDefault(letter => letter is 'p' or 'P' or 't');
        int status = 0;
        foreach (ByteString name in call.Operands)
        {
            List<Description> found = CommandDescriptions.Find(call, name, usesDefaultPath: false, wantsAll: true);
            found.RemoveAll(meaning => Has('P') ? meaning.Kind != "file" : Has('f') && meaning.Kind == "function");
            foreach (Description meaning in found.Take(Has('a') ? found.Count : 1).Where(IsShown))
            {
                call.WriteLine(form == 't' ? meaning.Kind : form == '\0' ? $"{name} is {meaning.Words}" : meaning.Words);
            }

            status = found.Count > 0 ? status : form == '\0' ? call.Report($"{name}: not found") : ExitStatus.Failure;
        }

        return status;

        bool IsShown(Description meaning) => form is '\0' or 't' || meaning.Kind == "file";

        bool Has(char letter) => given.Contains(letter, StringComparison.Ordinal);
    }
}
