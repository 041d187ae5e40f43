using Posh.State;
using Posh.State.Options;
using Posh.State.Reporting;
using Posh.State.Variables;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary>Parameter expansion (POSIX 2.6.2).</summary>
internal sealed class ParameterExpander(ShellEnvironment shell, WordExpander words)
{
    private readonly VariableTable _variables = shell.Variables;

    /// <summary>Expands a parameter that is not a list, with any modifier but those that put a word in its place.</summary>
    public ByteString ExpandToText(ParameterExpansion parameter)
    {
        if (parameter.Modifier == Modifier.None && parameter.Kind == ParameterKind.Variable
            && _variables.TryGet(_variables.Resolve(parameter.Name), out ByteString plain))
        {
            return plain;
        }

        long index = IndexOf(parameter);
        bool isSet = TryGet(parameter, index, out ByteString value);
        if (parameter.Modifier is Modifier.AssignDefault or Modifier.IndicateError)
        {
            return isSet && !(parameter.HasColon && value.IsEmpty) ? value : ExpandMissing(parameter, index);
        }

        if (!isSet && shell.Is(ShellOptions.NoUnset))
        {
            ByteString name = parameter.Subscript is null ? parameter.Name.Text : $"{parameter.Name.Text}[{index}]";
            throw shell.Diagnostics.Error(parameter.Offset, Hints.NotSet(shell, name));
        }

        return parameter.Modifier switch
        {
            Modifier.None => value,
            Modifier.Length => words.Print(_variables.Locales.Characters.CountCharacters(value)),
            _ => Trim(value, parameter),
        };
    }

    /// <summary>Expands a list, or a parameter with a default or alternative word.</summary>
    public void Expand(ParameterExpansion parameter, FieldBuilder builder)
    {
        if (parameter.IsList)
        {
            ExpandList(parameter, builder);
            return;
        }

        bool isPresent = TryGet(parameter, IndexOf(parameter), out ByteString value) && !(parameter.HasColon && value.IsEmpty);
        if (isPresent == (parameter.Modifier == Modifier.UseAlternative))
        {
            AddOperand(parameter, builder);
        }
        else
        {
            builder.AddResult(value, parameter.IsQuoted);
        }
    }

    public ReadOnlySpan<ByteString> GetList(ParameterExpansion parameter) =>
        parameter.IsWholeArray ? _variables.ElementsOf(_variables.Resolve(parameter.Name)).Values() : shell.Positional.Values;

    /// <summary>Gives the result as a number if it plainly is one. It has no side effects, so failing costs nothing.</summary>
    public bool TryGetNumber(ParameterExpansion parameter, out long number)
    {
        if (parameter.Modifier == Modifier.None && parameter.Kind == ParameterKind.Variable)
        {
            return _variables.Resolve(parameter.Name).TryGetNumber(out number);
        }

        number = 0;
        if (parameter.Modifier > Modifier.Length || parameter.IsList || parameter.Kind is ParameterKind.Element or ParameterKind.Indirect
            || !TryGet(parameter, 0, out ByteString value))
        {
            return false;
        }

        if (parameter.Modifier == Modifier.None)
        {
            return Numbers.TryParseCanonical(value, out number);
        }

        number = _variables.Locales.Characters.CountCharacters(value);
        return true;
    }

    private long IndexOf(ParameterExpansion parameter) => parameter.Subscript is { } subscript ? words.Arithmetic.Evaluate(subscript) : 0;

    private bool TryGet(ParameterExpansion parameter, long index, out ByteString value)
    {
        switch (parameter.Kind)
        {
            case ParameterKind.Variable:
                return _variables.TryGet(_variables.Resolve(parameter.Name), out value);
            case ParameterKind.Positional:
                ReadOnlySpan<ByteString> values = shell.Positional.Values;
                value = parameter.Index == 0 ? shell.Name : parameter.Index <= values.Length ? values[parameter.Index - 1] : default;
                return parameter.Index <= values.Length;
            default:
                ByteString? found = parameter.Kind == ParameterKind.Element
                    ? _variables.ElementsOf(_variables.Resolve(parameter.Name))[index]
                    : GetSpecial((char)parameter.Name.Text[0]);
                value = found ?? default;
                return found is not null;
        }
    }

    private ByteString? GetSpecial(char name) => name switch
    {
        '#' => words.Print(shell.Positional.Count),
        '?' => words.Print(shell.Status),
        '-' => OptionTable.Letters(shell.Options),
        '$' => words.Print(shell.ProcessId),
        _ => shell.Jobs.LastBackgroundId is { } id ? words.Print(id) : default(ByteString?),
    };

    private void ExpandList(ParameterExpansion parameter, FieldBuilder builder)
    {
        if (parameter.Modifier == Modifier.Length)
        {
            builder.AddResult(words.Print(CountOf(parameter)), parameter.IsQuoted);
            return;
        }

        ReadOnlySpan<ByteString> items = GetList(parameter);
        ByteString joiner = words.Separators.Joiner;
        bool staysApart = builder.Product == Product.Fields && !(parameter.IsQuoted && parameter.Kind == ParameterKind.Star);
        if (parameter.Modifier is >= Modifier.UseDefault and <= Modifier.UseAlternative)
        {
            bool isPresent = !items.IsEmpty && !(parameter.HasColon && ByteString.Join(staysApart ? " "u8 : joiner, items).IsEmpty);
            if (parameter.Modifier == Modifier.UseAlternative ? isPresent : !isPresent && parameter.Modifier == Modifier.UseDefault)
            {
                AddOperand(parameter, builder);
                return;
            }

            items = isPresent || parameter.Modifier == Modifier.UseAlternative ? items : new[] { ExpandMissing(parameter, 0) };
        }

        if (!staysApart && parameter.IsQuoted)
        {
            builder.AddQuoted(default);
        }

        for (int i = 0; i < items.Length; i++)
        {
            if (i > 0 && staysApart)
            {
                builder.EndField();
            }
            else if (i > 0)
            {
                builder.AddResult(parameter.Kind == ParameterKind.Star ? joiner : " "u8, parameter.IsQuoted);
            }

            ByteString item = parameter.Modifier >= Modifier.RemoveSmallestPrefix ? Trim(items[i], parameter) : items[i];
            builder.AddResult(item, parameter.IsQuoted);
        }
    }

    private int CountOf(ParameterExpansion list)
    {
        if (!list.IsWholeArray)
        {
            return shell.Positional.Count;
        }

        return _variables.ElementsOf(_variables.Resolve(list.Name)).Count;
    }

    private void AddOperand(ParameterExpansion parameter, FieldBuilder builder)
    {
        shell.CheckStack();

        // In double quotes the word is a field even if it is empty, or is $@ with no parameters.
        if (parameter.IsQuoted)
        {
            builder.AddQuoted(default);
        }

        words.AddParts(parameter.Operand!.Parts, builder, isOperand: true);
    }

    /// <summary>Does what <c>${x=word}</c> and <c>${x?word}</c> do when x is missing.</summary>
    private ByteString ExpandMissing(ParameterExpansion parameter, long index)
    {
        shell.CheckStack();
        ByteString name = parameter.Name.Text;
        ByteString word = words.ExpandToText(parameter.Operand!);
        if (parameter.Modifier == Modifier.IndicateError)
        {
            string fallback = parameter.HasColon ? "parameter null or not set" : "parameter not set";
            throw shell.Diagnostics.Error(parameter.Offset, $"{name}: {(word.IsEmpty ? fallback : word.ToString())}");
        }

        if (parameter.Kind is not (ParameterKind.Variable or ParameterKind.Element))
        {
            throw shell.Diagnostics.Error(parameter.Offset, $"${name}: only a variable can be assigned this way");
        }

        _variables.SetElement(_variables.Resolve(parameter.Name), index, word);
        return word;
    }

    private ByteString Trim(ByteString value, ParameterExpansion parameter)
    {
        shell.CheckStack();
        Word operand = parameter.Operand!;
        bool fromStart = parameter.Modifier is Modifier.RemoveSmallestPrefix or Modifier.RemoveLargestPrefix;
        bool largest = parameter.Modifier is Modifier.RemoveLargestPrefix or Modifier.RemoveLargestSuffix;
        int cut;
        if (operand.Shape == WordShape.AnyFields)
        {
            Pattern pattern = words.ExpandToPattern(operand);
            cut = fromStart ? pattern.MatchPrefix(value, largest) : pattern.MatchSuffix(value, largest);
        }
        else
        {
            ReadOnlySpan<byte> literal = words.ExpandToText(operand);
            cut = fromStart
                ? (value.Span.StartsWith(literal) ? literal.Length : -1)
                : (value.Span.EndsWith(literal) ? value.Length - literal.Length : -1);
        }

        return cut < 0 ? value : (fromStart ? value[cut..] : value[..cut]).Compact();
    }
}
