using Posh.Interactive.Completion.Bash;
using Posh.Runtime;
using Posh.State;
using Posh.Syntax.Printing;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion;

/// <summary>Runs the functions and commands of <c>complete -F</c> and <c>-C</c>, each in a subshell.</summary>
internal sealed class UserCompleters(Interpreter interpreter, CompletionRules rules)
{
    private readonly ShellEnvironment _shell = interpreter.Shell;

    /// <summary>Whether the function, or one that it names, uses bash's variables. Any other prints its choices.</summary>
    public bool IsWrittenForBash(ByteString function) => Mentions(function, []);

    /// <summary>The lines that a function prints.</summary>
    public List<ByteString> Print(ByteString function, List<ByteString> words) => Run(Quoted.Words([function, .. words]));

    /// <summary>What a function leaves in COMPREPLY, and the options as it leaves them.</summary>
    public Replies Fill(ByteString function, BashRequest request, CompletionOptions options)
    {
        CompletionOptions? outer = rules.Current;
        rules.Current = options;
        try
        {
            List<ByteString> lines = Run(
                $"{Variables(request)}\nset -A COMP_WORDS -- {Quoted.Words([.. request.Words])}\n"
                + $"set -A __posh_words -- {Quoted.Words([.. request.WholeWords])}\n"
                + $"COMP_CWORD={request.Words.Count - 1} COMP_WORDBREAKS=$' \\t\\n\"\\'><=;|&(:'\nunset COMPREPLY\n"
                + $"{{ eval {Quoted.Words(Embedded.Read("library.sh"))}; {Quoted.Words([function, .. request.Arguments])}; }} >/dev/null\n"
                + "\\builtin compopt; \\builtin printf '%s\\n' \"${COMPREPLY[@]}\"");
            return lines is [var first, .. var rest] ? new Replies(rest, CompletionRule.OptionsIn(first)) : new Replies([], options);
        }
        finally
        {
            rules.Current = outer;
        }
    }

    /// <summary>The lines that a command prints.</summary>
    public List<ByteString> Ask(ByteString command, BashRequest request) =>
        Run($"export {Variables(request)}; set -- {Quoted.Words(request.Arguments)}; eval {Quoted.Words(command + " \"$@\"")}");

    /// <summary>The type is that of a menu, for which replies come without descriptions mixed in.</summary>
    private string Variables(BashRequest request) =>
        $"COMP_LINE={Quoted.Words(request.Line)} COMP_POINT={_shell.Variables.Locales.Characters.CountCharacters(request.Line)} "
        + "COMP_KEY=9 COMP_TYPE=37";

    /// <summary>The shell would wait for a subshell that does not heed Ctrl-C. So a helper waits in its place.</summary>
    private List<ByteString> Run(ByteString script)
    {
        using var helper = HelperProcess.Start(_shell, (_, answers) => Descriptor.Write(answers, HelperProcess.Message(
            [interpreter.Expander.ExpandVariableText("complete", "$( { set +euvx; " + script + "\n} </dev/null 2>/dev/null )")])));
        List<ByteString>? answer = helper?.Receive();
        return Signals.Take(Signal.Interrupt) ? throw new InterruptException(Signal.Interrupt)
            : answer is [var output] ? output.Split('\n').FindAll(line => !line.IsEmpty)
            : [];
    }

    private bool Mentions(ByteString name, HashSet<ByteString> seen)
    {
        if (_shell.Functions.Find(name) is not { } function || !seen.Add(name))
        {
            return false;
        }

        string[] words = Printer.Print(function, _shell.Parsing.Stack).ToString().Split(" \t\n;&|()<>{}[]$#\"'`=+".ToCharArray());
        return words.Any(word => word is "COMPREPLY" or "COMP_WORDS" or "COMP_CWORD" or "COMP_LINE" or "_init_completion" or "_filedir")
            || words.Distinct().Any(word => Mentions(word, seen));
    }
}
