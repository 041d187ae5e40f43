using Posh.Syntax.Parsing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Printing;

/// <summary>Writes a tree as text that parses back to the same tree. It takes one line, but for here-documents and co-processes.</summary>
public sealed class Printer
{
    private readonly ByteBuffer _output;
    private readonly WordPrinter _words;
    private readonly List<ByteString> _hereDocuments = [];

    private Printer(ByteBuffer output, StackGuard stack)
    {
        (_output, Stack) = (output, stack);
        _words = new WordPrinter(output, stack);
    }

    private StackGuard Stack { get; }

    /// <summary>What does not fit on the stack is printed as "...".</summary>
    public static ByteString Print(Command command, StackGuard stack = default)
    {
        var output = new ByteBuffer();
        Print(command, output, stack);
        return output.Take();
    }

    /// <summary>With the name alone on the first line and a brace on the last, as scripts that copy or send a function expect.</summary>
    public static ByteString PrintDefinition(FunctionDefinition function, StackGuard stack)
    {
        Command body = function.GetBody(stack);
        ByteString text = Print(body is BraceGroup group ? group.Body : body, stack);
        string keyword = ReservedWords.IsReserved(function.Name, isStrict: false) ? "function " : "";
        return keyword + function.Name + " () \n{ \n    " + text + (text.EndsWith('\n') ? "}" : "\n}");
    }

    /// <summary>The command on one line, safe to show.</summary>
    public static string Summarize(Command command, StackGuard stack)
    {
        ByteString text = Print(command, stack);
        return Quoting.Visible((text.IndexOf('\n') is >= 0 and int end ? text[..end] : text).ToString());
    }

    internal static void Print(Command command, ByteBuffer output, StackGuard stack)
    {
        var printer = new Printer(output, stack);
        printer.Write(command);
        if (printer._hereDocuments.Count > 0)
        {
            printer.EndLine();
        }
    }

    private void EndLine()
    {
        _output.Append('\n');
        _hereDocuments.ForEach(_output.Append);
        _hereDocuments.Clear();
    }

    private void Write(Command command)
    {
        switch (command)
        {
            case var _ when Stack.IsExhausted:
                Write("...");
                break;
            case SimpleCommand simple:
                WriteSimple(simple);
                break;
            case SequentialList list:
                for (int i = 0; i < list.Commands.Length; i++)
                {
                    Write(i == 0 ? "" : Separator(list.Commands[i - 1]), list.Commands[i]);
                }

                break;
            case AsynchronousList list:
                Write("", list.Body, list.IsCoprocess ? " |&" : " &");
                if (list.IsCoprocess)
                {
                    // Before a command on the same line, the operator can be a pipe.
                    EndLine();
                }

                break;
            case AndOrList list:
                Write(list.First);
                Array.ForEach(list.Rest, item => Write(item.IsAnd ? " && " : " || ", item.Pipeline));
                break;
            case Pipeline pipeline:
                Write(pipeline.Commands[0]);
                Array.ForEach(pipeline.Commands[1..], next => Write(" | ", next));
                break;
            case Negation negation:
                Write("! ", negation.Pipeline);
                break;
            case TimedPipeline timed:
                Write(timed.IsPortableFormat ? "time -p " : "time ", timed.Pipeline);
                break;
            case FunctionDefinition function:
                Write(ReservedWords.IsReserved(function.Name, isStrict: false) ? "function " : "");
                _output.Append(function.Name);
                Write(Names.IsName(function.Name) ? "() " : " () ", function.GetBody(Stack));
                break;
            case DeferredList list:
                Write(list.GetBody(Stack));
                break;
            case UnparsedProgram program:
                _output.Append(program.Text);
                break;
            case RedirectedCommand redirected:
                Write(redirected.Body);
                Array.ForEach(redirected.Redirections, redirection => WriteRedirection(" ", redirection));
                break;
            default:
                WriteCompound(command);
                break;
        }
    }

    private void WriteCompound(Command command)
    {
        switch (command)
        {
            case BraceGroup group:
                WriteTerminated("{ ", group.Body, "}");
                break;
            case Subshell subshell:
                Write("( ", subshell.Body, " )");
                break;
            case WhileLoop loop:
                WriteTerminated(loop.IsUntil ? "until " : "while ", loop.Condition, "do ");
                WriteTerminated("", loop.Body, "done");
                break;
            case ForLoop loop:
                Write($"{(loop.IsSelect ? "select" : "for")} {loop.Name.Text}{(loop.Words is null ? "" : " in")}");
                Array.ForEach(loop.Words ?? [], word => Write(" ", word));
                WriteTerminated("; do ", loop.Body, "done");
                break;
            case ArithmeticCommand arithmetic:
                _words.WriteEnclosed("((", arithmetic.Expression.Expression, "))");
                break;
            case ArithmeticForLoop loop:
                Write("for ");
                _words.WriteLoopHead(loop);
                WriteTerminated("; do ", loop.Body, "done");
                break;
            case IfClause clause:
                for (int i = 0; i < clause.Branches.Length; i++)
                {
                    WriteTerminated(i == 0 ? "if " : "elif ", clause.Branches[i].Condition, "then ");
                    WriteTerminated("", clause.Branches[i].Body, "");
                }

                Write(clause.Else is null ? "" : "else ", clause.Else, clause.Else is null ? "fi" : Separator(clause.Else) + "fi");
                break;
            case CaseClause clause:
                Write("case ", clause.Subject);
                Write(" in ");
                Array.ForEach(clause.Items, WriteCaseItem);
                Write("esac");
                break;
            case ConditionalCommand conditional:
                Write("[[ ");
                WriteCondition(conditional.Condition, isNested: false);
                Write(" ]]");
                break;
        }
    }

    private void WriteCaseItem(CaseItem item)
    {
        for (int i = 0; i < item.Patterns.Length; i++)
        {
            Write(i == 0 ? "(" : " | ", item.Patterns[i]);
        }

        Write(") ", item.Body, item.Terminator switch
        {
            CaseTerminator.FallThrough => " ;& ",
            CaseTerminator.Continue => " ;;& ",
            _ => " ;; ",
        });
    }

    private void WriteCondition(Condition condition, bool isNested)
    {
        switch (condition)
        {
            case var _ when Stack.IsExhausted:
                Write("...");
                break;
            case UnaryCondition unary:
                Write($"-{unary.Operator} ", unary.Operand);
                break;
            case BinaryCondition binary:
                Write("", binary.Left);
                Write($" {binary.Operator.Spelling()} ", binary.Right);
                break;
            case NegatedCondition negated:
                Write("! ");
                WriteCondition(negated.Operand, isNested: true);
                break;
            case JoinedCondition joined:
                for (int i = 0; i < joined.Operands.Length; i++)
                {
                    Write(i > 0 ? joined.IsAnd ? " && " : " || " : isNested ? "( " : "");
                    WriteCondition(joined.Operands[i], isNested: true);
                }

                Write(isNested ? " )" : "");
                break;
        }
    }

    private void WriteSimple(SimpleCommand command)
    {
        int start = _output.Length;

        // Only a redirection before it can have kept a reserved word from being one.
        bool redirectionsFirst = command.Words is [{ IsPlain: true } name, ..] && ReservedWords.IsReserved(name.Text, isStrict: false);
        Array.ForEach(redirectionsFirst ? command.Redirections : [], redirection => WriteRedirection(Space(), redirection));
        foreach (Assignment assignment in command.Assignments)
        {
            Write(Space());
            _output.Append(assignment.Name.Text);
            _words.WriteAssigned(assignment.Subscript, assignment.Appends, assignment.Value);
        }

        foreach (Word word in command.Words)
        {
            Write(Space(), word);

            // On one line, a name such as a[1 could run on into a later ]=, and become an assignment.
            Write(word == command.Words[0] && Assignments.OpensSubscript(word) ? " \\\n " : "");
        }

        Array.ForEach(redirectionsFirst ? [] : command.Redirections, redirection => WriteRedirection(Space(), redirection));

        string Space() => _output.Length > start ? " " : "";
    }

    private void WriteRedirection(string before, Redirection redirection)
    {
        Write(redirection.Variable is { } variable ? $"{before}{{{variable.Text}}}"
            : redirection.Descriptor == Redirection.DefaultDescriptor(redirection.Operator) ? before
            : $"{before}{redirection.Descriptor}");
        if (redirection.Operator != RedirectionOperator.HereDocument || redirection.IsHereString)
        {
            Word target = redirection.IsHereString ? Word.Create(0, redirection.Target.Parts[..^1]) : redirection.Target;
            Write(target.Parts is [ProcessSubstitution, ..] ? redirection.Spelling + " " : redirection.Spelling, target);
            return;
        }

        var body = new ByteBuffer();
        new WordPrinter(body, Stack).WriteHereDocument(redirection.Target);
        ByteString delimiter = "END";
        while (body.Span.IndexOf(delimiter) >= 0)
        {
            delimiter += "_";
        }

        Write($"<<{delimiter}");
        _hereDocuments.Add(ByteString.Concat(body.Span, delimiter, "\n"u8));
    }

    private string Separator(Command before) => before switch
    {
        DeferredList list => Separator(list.GetBody(Stack)),
        AsynchronousList or SequentialList { Commands: [.., AsynchronousList] } => " ",
        _ => "; ",
    };

    private void WriteTerminated(string before, Command list, string after) => Write(before, list, Separator(list) + after);

    private void Write(string before, Command? command, string after = "")
    {
        Write(before);
        if (command is not null)
        {
            Write(command);
        }

        Write(after);
    }

    private void Write(string before, Word word)
    {
        Write(before);
        _words.Write(word);
    }

    private void Write(string text) => _output.Append(text);
}
