using Posh.Runtime.Expansion;
using Posh.State;
using Posh.State.Options;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Printing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Evaluation;

/// <summary>Writes the lines of <c>set -x</c>, quoted so that each reads back as the command that ran.</summary>
internal static class Tracer
{
    public static void AddAssignment(ByteBuffer line, Assignment assignment, Subscript subscript, ByteString value, ArrayValue? array)
    {
        line.Append(assignment.Name.Text);
        if (assignment.Subscript is not null)
        {
            line.Append('[');
            Quoting.Quote(subscript.Text, line);
            line.Append(']');
        }

        line.Append(assignment.Appends ? "+=" : "=");
        if (array is null)
        {
            Quoting.Quote(value, line);
        }
        else
        {
            line.Append(array.Print());
        }

        line.Append(' ');
    }

    /// <summary>For <c>(( ))</c> and <c>for (( ))</c>. The expression is shown as written, so that it is expanded only once.</summary>
    public static void Trace(ShellEnvironment shell, WordExpander expander, ArithmeticExpansion expression)
    {
        ByteString text = Printer.Print(new ArithmeticCommand(shell.Current!.Position, expression), shell.Parsing.Stack);
        shell.Diagnostics.Write(BeginLine(shell, expander).Take() + text + "\n");
    }

    /// <summary>PS4, which must be expanded before the command's assignments can change it.</summary>
    public static ByteBuffer BeginLine(ShellEnvironment shell, WordExpander expander)
    {
        var line = new ByteBuffer();
        ShellOptions options = shell.Options;
        try
        {
            // A command substitution in PS4 would otherwise trace itself for ever.
            shell.Options &= ~ShellOptions.XTrace;
            line.Append(expander.ExpandVariableText("PS4", shell.Variables.Get("PS4") ?? default));
        }
        finally
        {
            shell.Options = options;
        }

        return line;
    }

    public static ByteString EndLine(ByteBuffer line, ReadOnlySpan<ByteString> fields)
    {
        for (int i = 0; i < fields.Length; i++)
        {
            if (i == 0 && (fields[0].Contains('=') || ReservedWords.IsReserved(fields[0], isStrict: false)))
            {
                Quoting.SingleQuote(fields[0], line);
            }
            else if (fields[i].Is('[') || fields[i].Is(']'))
            {
                line.Append(fields[i]);
            }
            else
            {
                Quoting.Quote(fields[i], line);
            }

            line.Append(' ');
        }

        line.Span[^1] = (byte)'\n';
        return line.Take();
    }
}
