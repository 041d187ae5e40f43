using Posh.Syntax.Arithmetic;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary>
/// An expression parsed once, with a placeholder for each parameter. That is right whenever every parameter is a
/// plain integer. Otherwise, as in <c>e=2+3; $(($e*2))</c>, the expanded text must be parsed.
/// </summary>
/// <param name="Parsed">Null if the text must always be parsed.</param>
internal sealed record ArithmeticTemplate(ParsedExpression? Parsed, ParameterExpansion[] Parameters)
{
    private static readonly ArithmeticTemplate Dynamic = new(null, []);

    /// <summary>What <see cref="ArithmeticText.CouldMerge"/> says of it.</summary>
    public bool CouldMerge { get; private init; }

    public static ArithmeticTemplate Compile(Word expression, StackGuard stack) =>
        ArithmeticText.CouldMerge(expression) ? Read(expression, stack) with { CouldMerge = true } : Read(expression, stack);

    private static ArithmeticTemplate Read(Word expression, StackGuard stack)
    {
        if (expression.IsConstant)
        {
            return Parse(expression.Text, [], stack);
        }

        var text = new ByteBuffer();
        List<ParameterExpansion> parameters = [];
        foreach (WordPart part in expression.Parts)
        {
            if (part is Literal literal)
            {
                text.Append(literal.Text);
            }
            else if (part is ParameterExpansion { Modifier: <= Modifier.Length } parameter
                && !JoinsToken(text.Span) && !ArithmeticText.EndsInDoubledSign(text.Span))
            {
                text.Append(ArithmeticParser.PlaceholderMark);
                parameters.Add(parameter);
            }
            else
            {
                return Dynamic;
            }
        }

        // Such as $name=1 or $op=: parsing it would only fail, and slowly.
        bool joinsEqualsSign = text.Span.IndexOf("\0="u8) is >= 0 and int at && !text.Span[(at + 1)..].StartsWith("=="u8);
        return joinsEqualsSign ? Dynamic : Parse(text.Take(), [.. parameters], stack);
    }

    /// <summary>Whether digits here would continue the name or number before them.</summary>
    private static bool JoinsToken(ReadOnlySpan<byte> before) =>
        before is [.., var last] && (Syntax.Names.IsPart(last) || last is ArithmeticParser.PlaceholderMark or (byte)'#');

    private static ArithmeticTemplate Parse(ByteString text, ParameterExpansion[] parameters, StackGuard stack)
    {
        try
        {
            return new ArithmeticTemplate(ArithmeticParser.Parse(text, stack), parameters);
        }
        catch (ArithmeticSyntaxException)
        {
            // If the expanded text is wrong too, parsing that will say so.
            return Dynamic;
        }
    }
}
