using Posh.Runtime.Commands;
using Posh.Runtime.Expansion;
using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>An operand of a declaration utility: a name or an element, perhaps with <c>=</c> or <c>+=</c> and a value.</summary>
internal readonly struct Declaration
{
    private readonly ByteString _operand;

    /// <summary>The name with its subscript.</summary>
    private readonly ByteString _target;
    private readonly bool _appends;

    public Declaration(in Invocation call, ByteString operand)
    {
        int length = Names.LengthOfName(operand), sign = operand.IndexOf('=');
        if (length < operand.Length && operand[length] == '[')
        {
            // A subscript can hold an equals sign of its own.
            while (sign >= 0 && operand.Span[..sign] is not ([.., (byte)']'] or [.., (byte)']', (byte)'+']))
            {
                sign = operand[(sign + 1)..].IndexOf('=') is >= 0 and int next ? sign + 1 + next : -1;
            }
        }

        _appends = sign > 0 && operand[sign - 1] == '+';
        if (_appends)
        {
            call.Require(Extension.AppendAssignment);
        }

        (_operand, _target) = (operand, sign < 0 ? operand : operand[..(_appends ? sign - 1 : sign)]);
        Value = sign < 0 ? default(ByteString?) : operand[(sign + 1)..];
        Name = length > 0 && length == _target.Length ? _target : call.CheckName(call.SplitElement(_target, out _));
    }

    public ByteString Name { get; }

    public ByteString? Value { get; }

    private bool IsElement => _target.Length > Name.Length;

    private bool IsInParentheses => !IsElement && Value is { Span: [(byte)'(', .., (byte)')'] };

    public void Apply(in Invocation call, in DeclarationOptions options, bool makesLocal = false)
    {
        VariableTable variables = call.Shell.Variables;
        Variable variable = variables[Name];
        bool isPlain = options.ArrayKind == '\0' && (options.Added | options.Removed) == 0 && !IsElement && !IsInParentheses;
        if (variable.IsReadOnly && (Value is not null || (options.Removed & Attributes.ReadOnly) != 0))
        {
            throw call.Error($"{Name}: is read-only");
        }

        if (makesLocal && call.Shell.Calls.MakeLocal(variable) && !variable.IsReadOnly)
        {
            variables.Hide(variable);
        }

        if (!isPlain)
        {
            Change(call, variable, options);
        }
        else if (Value is { } value)
        {
            variables.Assign(variable, 0, value, _appends);
        }
    }

    private void Change(in Invocation call, Variable variable, in DeclarationOptions options)
    {
        VariableTable variables = call.Shell.Variables;
        WordExpander expander = call.Interpreter.Expander;
        if (options.ArrayKind != '\0' && variable.Elements is not null && variable.IsAssociative != (options.ArrayKind == 'A'))
        {
            throw call.Error($"{Name}: is {(variable.IsAssociative ? "an associative" : "an indexed")} array; unset it first");
        }

        // The other attributes wait, so that a value which fails leaves nothing exported or read-only.
        variables.ChangeAttributes(variable, options.Added & ~(Attributes.ReadOnly | Attributes.Exported), options.Removed);
        if (options.ArrayKind != '\0' || IsElement)
        {
            variables.MakeArray(variable, options.ArrayKind == 'A');
        }

        // To export and readonly, text in parentheses has always been text.
        bool readsText = options.ArrayKind != '\0' || (variable.Elements is not null && call.Name.ToString() is "declare" or "typeset");
        if (IsInParentheses && (expander.FindArray(_operand) ?? (readsText ? Parse(call) : null)) is { } array)
        {
            array.AssignTo(variables[Name], _appends, variables, expander.Elements);
        }
        else if (Value is { } value)
        {
            Subscript subscript = IsElement
                ? expander.Elements.Check(Name, expander.Elements.FindInOperand(_target, expander.IsSpeltOut(_operand)))
                : 0;
            variables.Assign(variables[Name], subscript, value, _appends);
        }

        variables.ChangeAttributes(variables[Name], options.Added);
    }

    /// <summary>Reads quoted parentheses as an array. If they came from an expansion, nothing in them is expanded again.</summary>
    private ArrayValue Parse(in Invocation call)
    {
        (ShellEnvironment shell, WordExpander expander) = (call.Shell, call.Interpreter.Expander);
        bool isCode = expander.IsSpeltOut(_operand);
        return expander.WithSource(_operand, source =>
                Parser.ParseProgram(source, shell.Parsing) is
                { Error: null, Program: SimpleCommand { Words: [], Redirections: [], Assignments: [{ Array: { } literal }] } }
                && (isCode || Array.TrueForAll(literal.Items, IsText))
                    ? new ArrayValue(literal, expander)
                    : null)
            ?? throw call.Error($"{Name}: the text in parentheses is not a list of plain words; to have it expanded, use eval");

        static bool IsText(ArrayItem item) =>
            item.Value.Shape == WordShape.Literal && item.Subscript is not { Expression.IsConstant: false };
    }
}
