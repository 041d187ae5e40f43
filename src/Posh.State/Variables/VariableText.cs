using System.Buffers;
using Posh.Text;

namespace Posh.State.Variables;

/// <summary>Writes a variable as the command that would make it again, as <c>declare -p</c> does.</summary>
public readonly struct VariableText(VariableTable table, ByteBuffer output)
{
    private static readonly SearchValues<byte> PlainInKeys =
        SearchValues.Create("%+,-./0123456789:=ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz"u8);

    /// <summary>The options of <c>declare</c> that give its attributes.</summary>
    public static string Letters(Variable variable, ElementList elements) =>
        (elements.IsAssociative ? "A" : elements.IsArray ? "a" : "") + string.Concat("irxlu".Where(letter => Has(variable, letter)));

    public static Attributes AttributeOf(char letter) => letter switch
    {
        'i' => Attributes.Integer,
        'r' => Attributes.ReadOnly,
        'x' => Attributes.Exported,
        'l' => Attributes.Lowercase,
        'u' => Attributes.Uppercase,
        _ => Attributes.None,
    };

    public void WriteDeclaration(Variable variable)
    {
        ElementList elements = table.ElementsOf(variable);
        output.Append($"declare -{(Letters(variable, elements) is { Length: > 0 } letters ? letters : "-")} {variable.Name}");
        if (elements.IsArray && (elements.Count > 0 || (variable.Attributes & Attributes.Declared) == 0))
        {
            output.Append("=(");
            foreach ((Subscript subscript, ByteString value) in elements.From(0))
            {
                output.Append('[');
                WriteKey(subscript.Text);
                output.Append("]=");
                WriteValue(value);
                output.Append(' ');
            }

            output.Length -= elements.Count > 0 && !elements.IsAssociative ? 1 : 0;
            output.Append(')');
        }
        else if (elements[0] is { } value)
        {
            output.Append('=');
            WriteValue(value);
        }
    }

    public void WriteKey(ByteString key)
    {
        if (key.IsEmpty || key.Span.ContainsAnyExcept(PlainInKeys))
        {
            WriteValue(key);
        }
        else
        {
            output.Append(key);
        }
    }

    public void WriteValue(ByteString value)
    {
        if (!Quoting.TryDollarQuote(value, table.Locales.Characters, output))
        {
            Quoting.DoubleQuote(value, output);
        }
    }

    private static bool Has(Variable variable, char letter) => (variable.Attributes & AttributeOf(letter)) != 0;
}
