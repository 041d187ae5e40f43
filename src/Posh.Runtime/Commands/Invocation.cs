using Posh.State;
using Posh.State.Reporting;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Commands;

/// <summary>One run of a built-in: its arguments, with a parser for their options, and where its output and errors go.</summary>
public ref struct Invocation(Interpreter interpreter, ReadOnlySpan<ByteString> fields, Place place, int redirectionMark)
{
    private readonly ReadOnlySpan<ByteString> _fields = fields;

    /// <summary>How far into the first operand its option letters have been read.</summary>
    private int _letter;

    public readonly Interpreter Interpreter { get; } = interpreter;

    public readonly ShellEnvironment Shell => Interpreter.Shell;

    public readonly Place Place { get; } = place;

    public readonly ByteString Name => _fields[0];

    /// <summary>The arguments that have not been read as options.</summary>
    public ReadOnlySpan<ByteString> Operands { get; set; } = fields[1..];

    public ByteString OptionArgument { get; private set; }

    /// <summary>Standard output. It is written when the built-in returns.</summary>
    public readonly ByteBuffer Output => Shell.Output;

    /// <summary>Where the command's own redirections start, for <c>exec</c>.</summary>
    public readonly int RedirectionMark { get; } = redirectionMark;

    /// <summary>Reads the next option, by the utility syntax guidelines. A colon in <paramref name="letters"/> marks an argument.</summary>
    public bool NextOption(string letters, out char option)
    {
        option = '\0';
        if (_letter == 0 && (Operands.IsEmpty || Operands[0].Length < 2 || !Operands[0].StartsWith('-') || SkipTerminator()))
        {
            return false;
        }

        ByteString group = Operands[0];
        option = (char)group[++_letter];
        int index = option == ':' ? -1 : letters.IndexOf(option, StringComparison.Ordinal);
        if (index < 0)
        {
            string spelling = option == '-' ? group.ToString() : $"-{group.Slice(_letter, 1)}";
            throw UsageError(Hints.With(Shell, $"{spelling}: no such option", ExtensionFinder.ForOption(Name, option)));
        }

        ByteString rest = group[(_letter + 1)..];
        bool takesArgument = letters.AsSpan(index + 1).StartsWith(':');
        if (rest.IsEmpty || takesArgument)
        {
            Operands = Operands[1..];
            _letter = 0;
        }

        if (takesArgument)
        {
            OptionArgument = !rest.IsEmpty ? rest : !Operands.IsEmpty ? Operands[0] : throw UsageError($"-{option}: needs an argument");
            Operands = rest.IsEmpty ? Operands[1..] : Operands;
        }

        return true;
    }

    /// <summary>Reads every option, and returns the last of them, or NUL.</summary>
    public char LastOption(string letters)
    {
        char last = '\0';
        while (NextOption(letters, out char option))
        {
            last = option;
        }

        return last;
    }

    /// <summary>For a built-in with no options, whose operands may start with a hyphen.</summary>
    public bool SkipTerminator()
    {
        bool found = !Operands.IsEmpty && Operands[0].Is("--"u8);
        Operands = found ? Operands[1..] : Operands;
        return found;
    }

    /// <summary>The only operand, or null if there is none.</summary>
    public readonly ByteString? OptionalOperand() =>
        Operands.Length switch { 0 => default(ByteString?), 1 => Operands[0], _ => throw UsageError("too many arguments") };

    /// <summary>The only operand as a number that is not negative, or null if there is none.</summary>
    public int? OptionalCount()
    {
        SkipTerminator();
        return OptionalOperand() is not { } operand ? null
            : Numbers.TryParseCount(Numbers.Unpadded(operand), out int count) ? count
            : throw UsageError($"{operand}: not a number from 0 up");
    }

    public readonly ByteString CheckName(ByteString name) =>
        Names.IsName(name) ? name : throw UsageError($"{name}: not a valid name for a variable");

    public readonly Variable VariableNamed(ByteString name) => Shell.Variables[CheckName(name)];

    /// <summary>Returns the name in <c>name</c> or <c>name[subscript]</c>.</summary>
    public readonly ByteString SplitElement(ByteString operand, out ByteString? subscript)
    {
        subscript = null;
        if (!operand.EndsWith(']') || operand.IndexOf('[') is not (> 0 and int bracket))
        {
            return operand;
        }

        Require(Extension.Array);
        subscript = operand[(bracket + 1)..^1];
        return operand[..bracket];
    }

    /// <summary>Assigns to the variable or the element that an operand names.</summary>
    public readonly void Assign(ByteString operand, ByteString value)
    {
        ByteString name = CheckName(SplitElement(operand, out ByteString? subscript));
        if (subscript is null)
        {
            Shell.Variables.Set(Writable(Shell.Variables[name]), value);
            return;
        }

        Subscript element = Interpreter.Expander.Elements.Check(name, Interpreter.Expander.Elements.FindInOperand(operand));
        Variable array = Writable(Shell.Variables[name]);
        Shell.Variables.MakeArray(array);
        Shell.Variables.SetElement(array, element, value);
    }

    /// <summary>For <c>read</c> and <c>getopts</c>, whose status of 1 means something else than an error.</summary>
    public readonly Variable Writable(Variable variable) =>
        variable.IsReadOnly ? throw UsageError($"{variable.Name}: is read-only") : variable;

    /// <summary>Fails in strict mode.</summary>
    public readonly void Require(Extension extension)
    {
        if (Shell.IsStrict)
        {
            throw UsageError(extension.Hint);
        }
    }

    public readonly void WriteLine(ByteString line)
    {
        Output.Append(line);
        Output.Append('\n');
    }

    /// <summary>Writes the output so far. Returns false after reporting a failure.</summary>
    public readonly bool Flush()
    {
        bool written = Shell.Descriptors.Write(Descriptor.StandardOutput, Output.Span);
        Errno error = Errors.Last;
        Output.Clear();
        if (!written)
        {
            Interpreter.Traps.CheckAborts();
            Shell.Diagnostics.Report($"{Name}: cannot write: {error.Describe()}");
        }

        return written;
    }

    /// <summary>Reports a problem that the built-in goes on from, and returns the status to end with.</summary>
    public readonly int Report(string problem, int status = ExitStatus.Failure)
    {
        Flush();
        Shell.Diagnostics.Report(Hints.With(Shell, $"{Name}: {problem}", Hints.Suspect(Shell)));
        return status;
    }

    /// <summary>Reports a problem that ends the built-in, and the script too if the built-in is special.</summary>
    public readonly ShellException Error(string problem, int status = ExitStatus.Failure) =>
        Shell.Diagnostics.Abort(Report(problem, status));

    public readonly ShellException UsageError(string problem) => Error(problem, ExitStatus.Misuse);
}
