using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary><c>${x@Q}</c> and its like.</summary>
internal readonly struct Transformations(ShellEnvironment shell, ParameterExpansion parameter)
{
    private char Letter => (char)parameter.Operand!.Text[0];

    private Variable? Variable => Names.IsName(parameter.Name.Text) ? shell.Variables.Resolve(parameter.Name) : null;

    private string Attributes => Variable is { } variable ? VariableText.Letters(variable, shell.Variables.ElementsOf(variable)) : "";

    /// <param name="given">Null if the parameter is unset.</param>
    public ByteString Apply(ByteString? given)
    {
        Locale locale = shell.Variables.Locales.Characters;
        ByteString value = given ?? default;
        return Letter switch
        {
            'a' => Attributes,
            'A' => Declaration(given),
            _ when given is null => default,
            'U' or 'L' => locale.ChangeCase(value, toUpper: Letter == 'U'),
            'u' => locale.ChangeCase(value[..locale.LengthOf(value, 1)], toUpper: true) + value[locale.LengthOf(value, 1)..],
            'E' => Unescape(value),
            _ => Quote(value),
        };
    }

    public ByteString[] Apply(ReadOnlySpan<ByteString> items)
    {
        ElementList elements = Variable is { } array ? shell.Variables.ElementsOf(array) : default;
        var output = new ByteBuffer();
        var text = new VariableText(shell.Variables, output);
        switch (Letter)
        {
            case 'A' when elements.IsArray:
                text.WriteDeclaration(Variable!);
                return [output.Take()];
            case 'A' when Variable is null:
                return items.IsEmpty ? [] : ["set", "--", .. Array.ConvertAll(items.ToArray(), Quote)];
            case 'k' when elements.IsArray:
                return [.. elements.From(0).SelectMany(element => new[] { element.Subscript.Text, element.Value })];
            case 'K' when elements.IsArray:
                foreach ((Subscript subscript, ByteString value) in elements.From(0))
                {
                    output.Append(output.Length > 0 ? " " : "");
                    text.WriteKey(subscript.Text);
                    output.Append(' ');
                    text.WriteValue(value);
                }

                return elements.Count == 0 ? [] : [output.Take()];
            default:
                Transformations self = this;
                return Array.ConvertAll(items.ToArray(), item => self.Apply(given: item));
        }
    }

    private static ByteString Unescape(ByteString value)
    {
        var output = new ByteBuffer();
        Escapes.Expand(value, EscapeStyle.DollarSingleQuotes, output, isExtended: true);
        output.CutAtNul();
        return output.Take();
    }

    private ByteString Quote(ByteString value)
    {
        var output = new ByteBuffer();
        if (!Quoting.TryDollarQuote(value, shell.Variables.Locales.Characters, output))
        {
            Quoting.SingleQuote(value, output);
        }

        return output.Take();
    }

    private ByteString Declaration(ByteString? given)
    {
        ByteString head = Attributes is { Length: > 0 } letters ? $"declare -{letters} {parameter.Name.Text}" : parameter.Name.Text;
        return Variable is null ? default : given is { } value ? head + "=" + Quote(value) : Attributes.Length > 0 ? head : default;
    }
}
