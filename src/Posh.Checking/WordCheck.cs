using System.Text;
using Posh.Syntax;
using Posh.Syntax.Arithmetic;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Checking;

/// <summary>Checks the parts of a word. The commands of a substitution are left out: the parser reports them by themselves.</summary>
internal sealed class WordCheck(FindingList findings, StackGuard stack)
{
    /// <summary>The words inside expansions. They wait here, so that deep nesting needs no recursion.</summary>
    private readonly Stack<Word> _inner = [];

    /// <summary>For a word that goes through every kind of expansion.</summary>
    public void CheckField(Word word)
    {
        CheckPattern(word);
        CheckLookAlikes(word);
        if (word.Shape != WordShape.AnyFields)
        {
            return;
        }

        if (Braces.HasGroup(word))
        {
            findings.Add(word.Offset, Extension.BraceExpansion);
        }

        if (Braces.HasRange(word))
        {
            findings.Add(word.Offset, Extension.BraceRange);
        }
    }

    public void CheckPattern(Word word)
    {
        CheckBrackets(word);
        CheckExpansions(word);
    }

    public void CheckExpansions(Word? word)
    {
        for (Word? next = word; next is not null; _inner.TryPop(out next))
        {
            foreach (WordPart part in next.IsConstant ? [] : next.Parts)
            {
                CheckPart(part);
            }
        }
    }

    /// <summary>For the expression of a command that is reported as a whole, so that its operators need not be.</summary>
    public void CheckInner(ArithmeticExpansion? arithmetic)
    {
        foreach (WordPart part in arithmetic?.Expression.Parts ?? [])
        {
            CheckVariablesIn(part as Literal);
        }

        CheckExpansions(arithmetic?.Expression);
    }

    public void CheckLookAlikes(Word word)
    {
        foreach (WordPart part in word.Parts)
        {
            // A dash between words is punctuation, and not a mistyped option.
            if (part is Literal { IsQuoted: false, Text: var text } && (!Ascii.IsValid(text) || text.Contains('\r'))
                && !text.Is("\u2013"u8) && !text.Is("\u2014"u8) && LookAlikes.Describe(text.ToString()) is { } found)
            {
                findings.Add(word.Offset, Finding.LookAlike, $"this word contains {found}");
                return;
            }
        }
    }

    private void CheckPart(WordPart part)
    {
        switch (part)
        {
            case ParameterExpansion parameter:
                CheckParameter(parameter);
                break;
            case ArithmeticExpansion arithmetic:
                CheckArithmetic(arithmetic);
                _inner.Push(arithmetic.Expression);
                break;
            case ArrayLiteral array:
                foreach (ArrayItem item in array.Items)
                {
                    Postpone(item.Value, item.Subscript?.Expression);
                }

                break;
            case TildePrefix { LoginName.Span: [(byte)'+' or (byte)'-'] }:
                findings.Add(part.Offset, Extension.DirectoryTilde);
                break;
            case BadSubstitution { Extension: null }:
                findings.Add(
                    part.Offset, Finding.BadSubstitution, "this ${...} is not a parameter expansion of POSIX; check its name and operator");
                break;
        }
    }

    private void CheckParameter(ParameterExpansion parameter)
    {
        // With a default or an alternative, the script is ready for the variable to be unset.
        if (parameter.Modifier is not (Modifier.UseDefault or Modifier.AssignDefault or Modifier.UseAlternative))
        {
            CheckVariable(parameter.Offset, parameter.Name.Text);
        }

        if (parameter.Modifier == Modifier.AssignDefault)
        {
            findings.Define(new Definition(parameter.Name.Text, IsFunction: false));
        }

        if (parameter.Modifier is >= Modifier.RemoveSmallestPrefix and <= Modifier.RemoveLargestSuffix)
        {
            CheckBrackets(parameter.Operand!);
        }

        Postpone(parameter.Operand, parameter.SecondOperand, parameter.Subscript?.Expression);
    }

    private void Postpone(params ReadOnlySpan<Word?> words)
    {
        foreach (Word? word in words)
        {
            if (word is not null)
            {
                _inner.Push(word);
            }
        }
    }

    private void CheckVariable(int offset, ByteString name)
    {
        if (ExtensionFinder.ForVariable(name) is { } extension)
        {
            // Assigning to these two only seeds or resets them, and "read _" throws a field away.
            bool canBeOwn = extension != Extension.Random && !name.Is("SECONDS"u8) && !name.Is('_');
            findings.Add(offset, extension, $"${name}", canBeOwn ? new Definition(name, IsFunction: false) : null);
        }
    }

    private void CheckBrackets(Word pattern)
    {
        foreach (WordPart part in pattern.Parts)
        {
            if (part is Literal { IsQuoted: false } literal && literal.Text.Span.IndexOf("[^"u8) is >= 0 and int index)
            {
                findings.Add(literal.Offset + index, Extension.CaretNegation);
            }
        }
    }

    private void CheckArithmetic(ArithmeticExpansion arithmetic)
    {
        // A number stands in for each expansion. That is a guess, so an error counts only where there is none.
        var text = new ByteBuffer();
        foreach (WordPart part in arithmetic.Expression.Parts)
        {
            text.Append(part is Literal literal ? literal.Text : "1"u8);
            CheckVariablesIn(part as Literal);
        }

        IEnumerable<Extension> extensions;
        try
        {
            extensions = ArithmeticParser.Parse(text.Take(), stack).Extensions;
        }
        catch (ArithmeticSyntaxException error)
        {
            extensions = error.Extensions;
            if (arithmetic.Expression.IsConstant)
            {
                findings.Add(arithmetic.Offset, Finding.SyntaxError, $"arithmetic: {error.Message}");
            }
        }

        foreach (Extension extension in extensions)
        {
            findings.Add(arithmetic.Offset, extension);
        }
    }

    private void CheckVariablesIn(Literal? expression)
    {
        for (int i = 0; i < expression?.Text.Length; i++)
        {
            int length = Names.LengthOfParts(expression.Text.Span[i..]);
            if (length > 1)
            {
                CheckVariable(expression.Offset + i, expression.Text.Slice(i, length));
            }

            i += length;
        }
    }
}
