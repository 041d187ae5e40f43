using Posh.Syntax.Tree;

namespace Posh.Syntax.Lexing;

/// <summary>Separates arithmetic expressions that were read as one word, in <c>${x:1:2}</c> and <c>for ((;;))</c>.</summary>
internal static class ExpressionLists
{
    /// <summary>The first expression, and the rest if there is a separator. The colon of <c>?:</c> is not one.</summary>
    public static (ArithmeticExpansion First, Word? Others) Split(Word word, char separator)
    {
        for (int part = 0, depth = 0, choices = 0; part < word.Parts.Length; part++)
        {
            ReadOnlySpan<byte> text = word.Parts[part] is Literal literal ? literal.Text : default;
            for (int i = 0; i < text.Length; i++)
            {
                depth += (char)text[i] switch { '(' or '[' => 1, ')' or ']' => -1, _ => 0 };
                choices += depth == 0 && text[i] == '?' && separator == ':' ? 1 : 0;
                if (depth == 0 && text[i] == separator && choices-- == 0)
                {
                    (Word before, Word after) = word.SplitAt(part, i);
                    return (new ArithmeticExpansion(word.Offset, isQuoted: true, before), after);
                }
            }
        }

        return (new ArithmeticExpansion(word.Offset, isQuoted: true, word), null);
    }
}
