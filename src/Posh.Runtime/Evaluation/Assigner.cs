using Posh.Runtime.Expansion;
using Posh.State;
using Posh.State.Calls;
using Posh.State.Variables;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Evaluation;

/// <summary>How the assignments before a command last (POSIX 2.9.1.2).</summary>
[Flags]
internal enum AssignmentScope
{
    Lasting = 0,
    Exported = 1,

    /// <summary>Undone by <see cref="CallStack.RestoreTemporaryTo"/>.</summary>
    Temporary = 2,
}

/// <summary>Performs the variable assignments of a simple command.</summary>
internal sealed class Assigner(ShellEnvironment shell, WordExpander expander)
{
    private readonly VariableTable _variables = shell.Variables;

    /// <param name="trace">The line of <c>set -x</c>, if that is on.</param>
    public void Assign(ReadOnlySpan<Assignment> assignments, AssignmentScope scope, ByteBuffer? trace)
    {
        foreach (Assignment assignment in assignments)
        {
            ArrayValue? array = assignment.Array is { } literal ? new ArrayValue(literal, expander) : null;
            Subscript index = assignment.Subscript is { } subscript
                ? expander.Elements.Check(assignment.Name.Text, expander.Elements.Find(assignment.Name, subscript))
                : default;
            ByteString value = array is null ? expander.ExpandToText(assignment.Value) : default;
            Variable variable = _variables.Resolve(assignment.Name);
            if (trace is not null)
            {
                Tracer.AddAssignment(trace, assignment, index, value, array);
            }

            if ((scope & AssignmentScope.Temporary) != 0)
            {
                shell.Calls.MakeTemporary(variable);
            }

            if (assignment.Subscript is not null && !variable.IsReadOnly)
            {
                _variables.MakeArray(variable);
            }

            if (array is null)
            {
                _variables.Assign(variable, index, value, assignment.Appends);
            }
            else
            {
                array.AssignTo(variable, assignment.Appends, _variables, expander.Elements);
            }

            if ((scope & AssignmentScope.Exported) != 0)
            {
                _variables.Export(variable);
            }
        }
    }

    /// <summary>The usual case: a lasting assignment that is not traced. It avoids printing numbers and copying long values.</summary>
    public void Assign(Assignment assignment)
    {
        Word word = assignment.Value;
        if (assignment.Subscript is not null || assignment.Appends || assignment.Array is not null)
        {
            Assign([assignment], AssignmentScope.Lasting, null);
        }
        else if (word.IsConstant)
        {
            _variables.Set(_variables.Resolve(assignment.Name), word.Text);
        }
        else if (word.Parts is [ArithmeticExpansion arithmetic])
        {
            long number = expander.Arithmetic.Evaluate(arithmetic);
            _variables.Set(_variables.Resolve(assignment.Name), number);
        }
        else if (word.Parts is [ParameterExpansion { Kind: ParameterKind.Variable, Modifier: Modifier.None } first, _, ..]
            && _variables.Resolve(first.Name) == _variables.Resolve(assignment.Name)
            && _variables.TryGet(_variables.Resolve(first.Name), out ByteString start) && start.Length >= VariableTable.LongValue)
        {
            ByteString more = expander.ExpandToText(word.Parts.AsSpan(1));
            _variables.Append(_variables.Resolve(assignment.Name), start, more);
        }
        else
        {
            // Expanding can retire a variable, so the name is resolved after it.
            ByteString value = expander.ExpandToText(word.Parts);
            _variables.Set(_variables.Resolve(assignment.Name), value);
        }
    }
}
