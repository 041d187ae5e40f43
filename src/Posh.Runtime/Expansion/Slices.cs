using Posh.State;
using Posh.State.Variables;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary><c>${x:offset:length}</c>, of a value or a list. A negative offset counts from the end.</summary>
internal readonly struct Slices(ShellEnvironment shell, ArithmeticEvaluator arithmetic, ParameterExpansion parameter)
{
    /// <summary>A negative length says how many characters to leave off the end.</summary>
    public ByteString Of(ByteString value)
    {
        (long offset, long length) = Bounds();
        Locale locale = shell.Variables.Locales.Characters;
        if (offset < 0 || length < 0)
        {
            int count = locale.CountCharacters(value);
            offset += offset < 0 ? count : 0;
            if (offset < 0 || offset > count)
            {
                return default;
            }

            length = length >= 0 ? length : count - offset + length is >= 0 and long rest ? rest : throw NegativeLength(length);
        }

        value = value[locale.LengthOf(value, offset)..];
        return value[..locale.LengthOf(value, length)].Compact();
    }

    /// <summary>Here <c>$0</c> is at offset 0.</summary>
    public ReadOnlySpan<ByteString> OfPositional()
    {
        (long offset, long length) = Bounds();
        ReadOnlySpan<ByteString> values = shell.Positional.Values;
        offset += offset < 0 ? values.Length + 1 : 0;
        if (offset < 0 || offset > values.Length)
        {
            return default;
        }

        values = offset == 0 ? (ByteString[])[shell.Name, .. values] : values[((int)offset - 1)..];
        return length < 0 ? throw NegativeLength(length) : values[..(int)Math.Min(length, values.Length)];
    }

    /// <summary>The offset is an index, and the length counts the elements that are set.</summary>
    public ByteString[] OfArray()
    {
        ElementList elements = shell.Variables.ElementsOf(shell.Variables.Resolve(parameter.Name));
        if (!elements.IsArray && elements[0] is { } only)
        {
            return [Of(only)];
        }

        (long offset, long length) = Bounds();
        elements = shell.Variables.ElementsOf(shell.Variables.Resolve(parameter.Name));
        offset += offset < 0 ? elements.LastIndex + 1 : 0;
        return offset < 0 || offset > elements.LastIndex ? []
            : length < 0 ? throw NegativeLength(length)
            : [.. elements.From(offset).Take((int)Math.Min(length, int.MaxValue)).Select(element => element.Value)];
    }

    private (long Offset, long Length) Bounds() =>
        (Evaluate(parameter.Operand!), parameter.SecondOperand is { } length ? Evaluate(length) : long.MaxValue);

    private long Evaluate(Word bound) => arithmetic.Evaluate((ArithmeticExpansion)bound.Parts[0]);

    private ShellException NegativeLength(long length) =>
        shell.Diagnostics.Error(parameter.Offset, $"{parameter.Name.Text}: a length of {length} ends before the offset");
}
