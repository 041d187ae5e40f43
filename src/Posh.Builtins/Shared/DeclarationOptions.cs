using Posh.Runtime.Commands;
using Posh.State.Reporting;
using Posh.State.Variables;
using Posh.Syntax;

namespace Posh.Builtins.Shared;

/// <summary>What the options of a declaration utility ask for.</summary>
internal record struct DeclarationOptions(Attributes Added = default, Attributes Removed = default)
{
    /// <summary><c>a</c> or <c>A</c>, or NUL.</summary>
    public char ArrayKind { get; set; }

    /// <summary><c>f</c> or <c>F</c>, or NUL.</summary>
    public char Functions { get; set; }

    public bool Prints { get; set; }

    public bool IsGlobal { get; set; }

    /// <summary>Reads those of <c>declare</c>, where a plus sign takes an attribute away.</summary>
    public static DeclarationOptions Read(ref Invocation call)
    {
        DeclarationOptions options = default;
        while (call.Operands is [{ Span: [(byte)'-' or (byte)'+', _, ..] } group, ..] && !call.SkipTerminator())
        {
            call.Operands = call.Operands[1..];
            foreach (char letter in group[1..].ToString())
            {
                if (call.Shell.IsStrict || !(group[0] == '-' ? "aAfFgilprux" : "ilrux").Contains(letter, StringComparison.Ordinal))
                {
                    string problem = $"{group[..1]}{letter}: no such option";
                    throw call.UsageError(Hints.With(call.Shell, problem, ExtensionFinder.ForOption(call.Name, letter)));
                }

                options.Take(letter, isOn: group[0] == '-');
            }
        }

        return options;
    }

    /// <summary>Whether a listing has the variable. Any one of the attributes will do.</summary>
    public readonly bool Describes(Variable variable) => (Added == 0 || (variable.Attributes & Added) != 0)
        && (ArrayKind == '\0' || (variable.Elements is not null && variable.IsAssociative == (ArrayKind == 'A')));

    private void Take(char letter, bool isOn)
    {
        const Attributes Cases = Attributes.Lowercase | Attributes.Uppercase;
        Attributes attribute = VariableText.AttributeOf(letter);
        Attributes removed = isOn ? ((attribute & Cases) != 0 ? Cases & ~attribute : 0) : attribute;

        // Of two options that contradict each other, the one that takes away wins.
        Removed |= removed;
        Added = (Added | attribute) & ~Removed;
        ArrayKind = letter is 'a' or 'A' ? letter : ArrayKind;
        Functions = letter is 'f' or 'F' && Functions != 'F' ? letter : Functions;
        Prints |= letter == 'p';
        IsGlobal |= letter == 'g';
    }
}
