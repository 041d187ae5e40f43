using System.Runtime.CompilerServices;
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
        ByteString value = default;
        bool isAtHand = parameter.Modifier is not (Modifier.AssignDefault or Modifier.IndicateError)
            && (parameter.Kind == ParameterKind.Variable
                ? _variables.TryGet(_variables.Resolve(parameter.Name), out value)
                : TryGetPositional(parameter, out value));
        return !isAtHand ? ExpandInFull(parameter)
            : parameter.Modifier == Modifier.None ? value
            : Modify(parameter, value);
    }

    /// <summary>Kept apart, so that the usual case does not pay for this method's large frame.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ByteString ExpandInFull(ParameterExpansion parameter)
    {
        Subscript index = IndexOf(parameter);
        bool isSet = TryGet(parameter, index, out ByteString value);
        if (parameter.Modifier is Modifier.AssignDefault or Modifier.IndicateError)
        {
            return isSet && !(parameter.HasColon && value.IsEmpty) ? value : ExpandMissing(parameter, index);
        }

        if (!isSet && shell.Is(ShellOptions.NoUnset))
        {
            ByteString name = parameter.Subscript is null ? parameter.Name.Text : $"{parameter.Name.Text}[{index.Text}]";
            throw shell.Diagnostics.Error(parameter.Offset, Hints.NotSet(shell, name));
        }

        return parameter.Modifier == Modifier.None ? value
            : isSet || parameter.Modifier < Modifier.ReplaceFirst ? Modify(parameter, value)
            : parameter.Modifier == Modifier.Transform ? new Transformations(shell, parameter).Apply(given: null)
            : default;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ByteString Modify(ParameterExpansion parameter, ByteString value) => parameter.Modifier switch
    {
        Modifier.Length => words.Print(_variables.Locales.Characters.CountCharacters(value)),
        < Modifier.Transform => new ValueEdit(parameter, shell, words).Apply(value),
        _ => SliceOrTransform(parameter, value),
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ByteString SliceOrTransform(ParameterExpansion parameter, ByteString value) => parameter.Modifier == Modifier.Substring
        ? new Slices(shell, words.Arithmetic, parameter).Of(value)
        : new Transformations(shell, parameter).Apply(given: value);

    /// <summary>Expands a list, an indirect parameter, or one with a default or alternative word.</summary>
    public void Expand(ParameterExpansion parameter, FieldBuilder builder)
    {
        if (parameter.IsList)
        {
            ExpandList(parameter, builder);
            return;
        }

        if (parameter.Kind == ParameterKind.Indirect)
        {
            words.AddParts([Follow(parameter)], builder, isOperand: false);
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
        parameter.Items == ListItems.Names ? NamesStarting(parameter.Name.Text)
        : !parameter.IsWholeArray ? shell.Positional.Values
        : parameter.Items == ListItems.Subscripts ? ElementsOf(parameter).Subscripts()
        : ElementsOf(parameter).Values();

    /// <summary>Gives the result as a number if it plainly is one. It has no side effects, so failing costs nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetNumber(ParameterExpansion parameter, out long number) =>
        parameter.Modifier == Modifier.None && parameter.Kind == ParameterKind.Variable
            ? _variables.Resolve(parameter.Name).TryGetNumber(out number)
            : TryGetOtherNumber(parameter, out number);

    private bool TryGetOtherNumber(ParameterExpansion parameter, out long number)
    {
        // To read RANDOM changes it, and the caller may expand the word again.
        number = 0;
        if ((parameter.Kind == ParameterKind.Variable || parameter.IsWholeArray) && _variables.Resolve(parameter.Name).IsComputed)
        {
            return false;
        }

        if (parameter.Modifier == Modifier.Length && parameter.IsList)
        {
            number = CountOf(parameter);
            return true;
        }

        if (parameter.Modifier > Modifier.Length || parameter.IsList || parameter.Kind is ParameterKind.Element or ParameterKind.Indirect
            || !(TryGetPositional(parameter, out ByteString value) || TryGet(parameter, 0, out value)))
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

    private ElementList ElementsOf(ParameterExpansion parameter) => _variables.ElementsOf(_variables.Resolve(parameter.Name));

    private ByteString[] NamesStarting(ByteString prefix) =>
    [
        .. _variables.All.Where(variable => variable.Name.Span.StartsWith(prefix) && (variable.IsSet || variable.Elements is not null))
            .Select(variable => variable.Name).Order(Comparer<ByteString>.Create(ByteString.CompareOrdinal)),
    ];

    /// <summary>What <c>${!name}</c> stands for. The name's value is never expanded, so it cannot run anything.</summary>
    private ParameterExpansion Follow(ParameterExpansion parameter)
    {
        ParameterExpansion pointer = parameter.Pointer();
        if (!TryGet(pointer, IndexOf(pointer), out ByteString name))
        {
            // What a missing argument or element names is unset, as it is itself.
            return pointer.Kind == ParameterKind.Variable && (_variables.Resolve(pointer.Name).Attributes & Attributes.Declared) == 0
                ? throw shell.Diagnostics.Error(parameter.Offset, $"!{parameter.Name.Text}: {parameter.Name.Text} is not set")
                : parameter.Redirect(pointer.Subscript is null ? pointer.Name.Text : ByteString.FromNumber(int.MaxValue))!;
        }

        return parameter.Redirect(name)
            ?? throw shell.Diagnostics.Error(parameter.Offset, $"!{parameter.Name.Text}: '{name}' is not the name of a parameter");
    }

    private Subscript IndexOf(ParameterExpansion parameter) =>
        parameter.Subscript is { } subscript ? words.Elements.Find(parameter.Name, subscript) : default;

    private bool TryGet(ParameterExpansion parameter, Subscript index, out ByteString value)
    {
        switch (parameter.Kind)
        {
            case ParameterKind.Variable:
                return _variables.TryGet(_variables.Resolve(parameter.Name), out value);
            case ParameterKind.Positional:
                return TryGetPositional(parameter, out value);
            default:
                ByteString? found = parameter.Kind == ParameterKind.Element
                    ? words.Elements.Read(_variables.Resolve(parameter.Name), index)
                    : GetSpecial((char)parameter.Name.Text[0]);
                value = found ?? default;
                return found is not null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryGetPositional(ParameterExpansion parameter, out ByteString value)
    {
        ReadOnlySpan<ByteString> values = shell.Positional.Values;
        bool isSet = parameter.Kind == ParameterKind.Positional && parameter.Index <= values.Length;
        value = !isSet ? default : parameter.Index == 0 ? shell.Name : values[parameter.Index - 1];
        return isSet;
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

        ReadOnlySpan<ByteString> items =
            parameter.Modifier < Modifier.RemoveSmallestPrefix ? GetList(parameter) : GetChangedList(parameter);
        shell.Subshells.BeforeWork(items.Length * WordExpander.BytesPerWord);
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

            builder.AddResult(items[i], parameter.IsQuoted);
        }
    }

    private ReadOnlySpan<ByteString> GetChangedList(ParameterExpansion list)
    {
        if (list.Modifier == Modifier.Substring)
        {
            var slices = new Slices(shell, words.Arithmetic, list);
            return list.IsWholeArray ? slices.OfArray() : slices.OfPositional();
        }

        ReadOnlySpan<ByteString> items = GetList(list);
        return list.Modifier == Modifier.Transform ? new Transformations(shell, list).Apply(items)
            : items.IsEmpty ? items
            : Array.ConvertAll(items.ToArray(), new ValueEdit(list, shell, words).Apply);
    }

    private int CountOf(ParameterExpansion list) => list.IsWholeArray ? ElementsOf(list).Count : shell.Positional.Count;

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
    private ByteString ExpandMissing(ParameterExpansion parameter, Subscript index)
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

        _variables.SetElement(_variables.Resolve(parameter.Name), words.Elements.Check(name, index), word);
        return ElementsOf(parameter)[index] ?? word;
    }
}
