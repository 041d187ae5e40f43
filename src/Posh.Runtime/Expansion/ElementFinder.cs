using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary>Works out which element a subscript means. It is a key if the array is associative, and otherwise arithmetic.</summary>
public sealed class ElementFinder(ShellEnvironment shell, WordExpander words)
{
    private readonly VariableTable _variables = shell.Variables;

    /// <summary>A negative index counts from the end, and stays negative if it then lies before the start.</summary>
    public Subscript Find(VariableName name, ArithmeticExpansion subscript)
    {
        Word word = subscript.Expression;
        if (_variables.Resolve(name).IsAssociative)
        {
            return word.IsPlain ? KeyOf(_variables.Resolve(name), word.Text) : new Subscript(0, words.ExpandToText(word));
        }

        long index = word.IsPlain && word.Text.IsEmpty
            ? throw shell.Diagnostics.Error(subscript.Offset, $"{name.Text}[]: the subscript is empty")
            : words.Arithmetic.Evaluate(subscript);
        return index >= 0 ? index : FromEnd(_variables.Resolve(name), index);
    }

    /// <summary>The same for a subscript that is already expanded.</summary>
    public Subscript Find(Variable array, ByteString subscript) =>
        array.IsAssociative ? new Subscript(0, subscript) : FromEnd(array, words.Arithmetic.EvaluateNumber(subscript));

    /// <summary>
    /// The same for the operand <c>name[subscript]</c> of a built-in. The subscript is expanded only if the script spells it
    /// out, as in <c>unset 'a[$i]'</c>: what comes from an expansion is data.
    /// </summary>
    /// <param name="isSpeltOut">The caller knows that it is, though it is not a whole word of the current simple command.</param>
    public Subscript FindInOperand(ByteString operand, bool isSpeltOut = false)
    {
        Names.TrySplitElement(operand, out ByteString name, out ByteString subscript);
        if (subscript.Span.ContainsAny("$`"u8)
            && (isSpeltOut || words.IsSpeltOut(operand) || words.IsSpeltOutAfterName(operand[name.Length..])))
        {
            return words.WithText("${" + operand + "}", word => word.Parts is [ParameterExpansion { Subscript: { } written } element]
                ? Find(element.Name, written)
                : throw shell.Diagnostics.Error($"{operand}: not a valid element"));
        }

        return _variables[name].IsAssociative ? KeyOf(_variables[name], subscript) : Find(_variables[name], subscript);
    }

    public Subscript FromEnd(Variable array, long index) =>
        index < 0 && index + _variables.ElementsOf(array).LastIndex + 1 is >= 0 and long counted ? counted : index;

    /// <summary>For a subscript that is about to be assigned to.</summary>
    public Subscript Check(ByteString name, Subscript subscript) =>
        subscript.Index >= 0 ? subscript : throw shell.Diagnostics.Error(BeforeStart(name, subscript));

    public Subscript After(ByteString name, long index) =>
        index < long.MaxValue ? index + 1 : throw shell.Diagnostics.Error($"{name}: no subscript is higher than {index}");

    /// <summary>Reading before the start is reported, but only gives an unset element.</summary>
    public ByteString? Read(Variable array, Subscript subscript)
    {
        if (subscript.Index < 0)
        {
            shell.Diagnostics.Report(BeforeStart(array.Name, subscript));
        }

        return _variables.ElementsOf(array)[subscript];
    }

    /// <summary>Whether <c>test -v</c> holds.</summary>
    /// <param name="written">The operand as it stands in <c>[[ ]]</c>, which tells what in it is data.</param>
    public bool IsSet(ByteString operand, Word? written = null)
    {
        if (!Names.TrySplitElement(operand, out ByteString name, out ByteString subscript))
        {
            return Numbers.TryParseCount(name, out int position) ? position <= shell.Positional.Count : _variables.Get(name) is not null;
        }

        if ((subscript.Is('@') || subscript.Is('*')) && !_variables[name].IsAssociative)
        {
            return _variables.ElementsOf(_variables[name]).Count > 0;
        }

        Subscript found = written is { IsConstant: false, Parts: [.., Literal { IsQuoted: false }] }
            ? Find(_variables[name], subscript)
            : FindInOperand(operand, isSpeltOut: written is { IsConstant: true });
        return _variables.ElementsOf(_variables[name])[found] is not null;
    }

    public static string BeforeStart(ByteString name, Subscript subscript) => $"{name}[{subscript.Index}]: lies before the first element";

    /// <summary>Quotes around a key are dropped, unless the array has it with them.</summary>
    private Subscript KeyOf(Variable array, ByteString text) =>
        new(0, text.Span is [(byte)'"' or (byte)'\'', .., var last] && last == text[0]
            && _variables.ElementsOf(array)[new Subscript(0, text)] is null ? text[1..^1] : text);
}
