using Posh.Text;

namespace Posh.Syntax;

/// <summary>When this shell runs an <see cref="Extension"/>.</summary>
public enum Support
{
    /// <summary>Only other shells run it.</summary>
    Never,

    /// <summary>POSIX or posh gives the form another meaning, so it needs <c>-o bashisms</c>.</summary>
    WithBashisms,
    UnlessStrict,

    /// <summary>Strict mode leaves it alone, so only the portability check points it out.</summary>
    Always,
}

/// <summary>
/// The one table of what lies beyond POSIX. It drives strict mode, the hints in error messages and the portability check.
/// </summary>
/// <param name="Code">A stable name for tools and for silencing a finding. Kindred rows of different levels share one.</param>
/// <param name="Spelling">How the construct looks.</param>
/// <param name="Portable">What to write instead.</param>
public sealed record Extension(string Code, string Spelling, string Portable, Support Support)
{
    public static Extension Array { get; } = Ours("array", "an array", "use the positional parameters or separate variables");
    public static Extension Increment { get; } = Ours("increment", "++ or --", "write x += 1 or x -= 1");
    public static Extension Comma { get; } = Ours("comma", "the comma operator", "use one $(( )) for each expression");
    public static Extension Radix { get; } = Ours("radix", "base#number", "write the number in decimal, octal or hexadecimal");
    public static Extension Time { get; } = Ours("time", "time as a reserved word", "run the time utility on one command");
    public static Extension Select { get; } = Ours("select", "select", "use a while loop with printf and read");
    public static Extension DoubleBrackets { get; } = Ours("double-brackets", "[[ ]]", "use [ ] or case");
    public static Extension BraceBody { get; } = Ours("brace-body", "{ } in place of do/done or in/esac", "write the reserved words");
    public static Extension FileSubstitution { get; } = Ours("file-substitution", "$(<file)", "write $(cat file)");
    public static Extension Coprocess { get; } = Ours("coprocess", "a co-process", "use & with FIFOs");
    public static Extension DirectoryTilde { get; } = Ours("directory-tilde", "~+ or ~-", "write $PWD or $OLDPWD");
    public static Extension NamedDirectory { get; } = Ours("named-directory", "alias -d", "keep the path in a variable");
    public static Extension Builtin { get; } = Ours("builtin", "builtin", "write command");
    public static Extension ReadReply { get; } = Ours("read-reply", "read with no variable", "write read REPLY");
    public static Extension BraceExpansion { get; } = Ours("brace-expansion", "brace expansion", "write each word out");
    public static Extension FunctionKeyword { get; } = Ours("function-keyword", "function name", "write name() { ...; }");
    public static Extension FunctionName { get; } =
        Ours("function-name", "a function name with other characters", "use letters, digits and _");
    public static Extension SimpleFunctionBody { get; } =
        Ours("function-body", "a simple command as a function body", "put it in { ...; }");
    public static Extension Source { get; } = Ours("source", "source", "write . file");
    public static Extension DotArguments { get; } = Ours("dot-arguments", "an argument after . file", "use set -- first");
    public static Extension ErrTrap { get; } = Ours("err-trap", "trap ERR", "use set -e with an EXIT trap");
    public static Extension DoubleEquals { get; } = Ours("double-equals", "== in test", "write =");
    public static Extension TestOwnership { get; } = Ours("test-ownership", "test -k, -O or -G", "use find with -perm, -user or -group");
    public static Extension SignalPrefix { get; } = Ours("signal-prefix", "SIG before a signal's name", "leave it out");
    public static Extension EchoOptions { get; } = Ours("echo-options", "echo -e or -E", "use printf");
    public static Extension PromptBuiltin { get; } =
        Ours("prompt-builtin", "bind, complete, history and the like", "keep it in your rc file; for history, write fc -l");
    public static Extension HereString { get; } = Ours("here-string", "<<<", "use a here-document, or printf in a pipeline");
    public static Extension ProcessSubstitution { get; } =
        Ours("process-substitution", "<( ) or >( )", "use a pipeline, a FIFO or a file");
    public static Extension NamedDescriptor { get; } = Ours("named-descriptor", "{name}>file", "choose a descriptor from 3 to 9");
    public static Extension Replacement { get; } = Ours("replacement", "${x/a/b}", "use sed, or ${x#...} and ${x%...}");
    public static Extension Substring { get; } = Ours("substring", "${x:1:2}", "use cut, or ${x#?} and ${x%?}");
    public static Extension Indirection { get; } = Ours("indirection", "${!x}", "use eval");
    public static Extension CaseChange { get; } = Ours("case-change", "${x^^} or ${x,,}", "use tr");
    public static Extension Transformation { get; } = Ours("transformation", "${x@Q}", "use printf or sed");
    public static Extension UnicodeEscape { get; } =
        Ours("unicode-escape", "\\u, \\U or \\E as an escape", "write the character itself, or its bytes in octal");
    public static Extension ArrayLiteral { get; } = Ours("array-literal", "a=( )", "use set -- and \"$@\"");
    public static Extension AppendAssignment { get; } = Ours("append", "+=", "write x=$x...");
    public static Extension ArithmeticCommand { get; } = Ours("arithmetic-command", "(( ))", "write [ $(( )) -ne 0 ] or : $(( ))");
    public static Extension ArithmeticFor { get; } = Ours("arithmetic-for", "for (( ))", "use a while loop");
    public static Extension Power { get; } = Ours("power", "the ** operator", "multiply in a loop, or use awk");
    public static Extension RegexMatch { get; } = Ours("regex-match", "=~", "use case, expr or grep -E");
    public static Extension CaseContinue { get; } = Ours("case-continue", ";;&", "use a second case command");
    public static Extension ExtendedGlob { get; } = Ours("extended-glob", "a pattern such as @(a|b)", "use case with several patterns");
    public static Extension Declare { get; } = Ours("declare", "declare or typeset", "assign, or use local, export or readonly");
    public static Extension Let { get; } = Ours("let", "let", "write : $(( ))");
    public static Extension DirectoryStack { get; } = Ours("directory-stack", "pushd, popd or dirs", "use cd in a subshell");
    public static Extension MapFile { get; } = Ours("mapfile", "mapfile or readarray", "use a while read loop");
    public static Extension Shopt { get; } = Ours("shopt", "shopt", "use set, where it has the option");
    public static Extension Disown { get; } = Ours("other-builtin", "disown", "start the job with nohup");
    public static Extension ReadOptions { get; } =
        Ours("read-options", "an option of read other than -r and -d", "prompt with printf; use stty for the rest");
    public static Extension PrintfVariable { get; } = Ours("printf-variable", "printf -v", "write x=$(printf ...)");
    public static Extension PrintfConversion { get; } = Ours("printf-conversion", "%q or %(...)T in printf", "quote with sed; use date");
    public static Extension BuiltinOption { get; } =
        Ours("builtin-option", "an option such as type -t or local -a", "do without it (command -v can replace type)");
    public static Extension TestOperator { get; } =
        Ours("test-operator", "the test -v, -a, -o or -N", "write -n \"${x+set}\" for -v, and -e for -a");
    public static Extension Random { get; } = Ours("random", "$RANDOM", "use rand() in awk, or od on /dev/urandom");
    public static Extension ShellVariable { get; } =
        Ours("shell-variable", "a variable such as $UID or $SECONDS", "set it yourself, as from id, uname, date or $0");
    public static Extension ByteOrderMark { get; } = Ours("byte-order-mark", "a byte-order mark", "save the file as UTF-8 without one");
    public static Extension Utf16 { get; } = Ours("utf-16", "UTF-16", "save the file as UTF-8");
    public static Extension CarriageReturns { get; } = Ours("crlf", "CRLF as the line end", "save the file with LF line ends");

    public static Extension SetOption { get; } =
        Kept("set-option", "a shell's own option of set", "leave it out, or try it first in a subshell");
    public static Extension UlimitOption { get; } =
        Kept("ulimit-option", "a shell's own option of ulimit", "keep to -c, -d, -f, -n, -s, -t and -v");
    public static Extension HighDescriptor { get; } = Kept("high-descriptor", "a descriptor above 9", "use one from 3 to 9");
    public static Extension CaretNegation { get; } = Kept("caret-negation", "[^...] in a pattern", "write [!...]");

    public static Extension RedirectBoth { get; } = Bashism("redirect-both", "&> or >&file", "write >file 2>&1");
    public static Extension PipeBoth { get; } = Bashism("coprocess", "|& before a command", "write 2>&1 |");
    public static Extension BraceRange { get; } = Bashism("brace-range", "{1..9}", "count in a while loop");
    public static Extension LocaleString { get; } = Bashism("locale-string", "$\"...\"", "use gettext, or drop the $");
    public static Extension QuotedEscapes { get; } =
        Bashism("quoted-escapes", "$'...' inside \"${x:+...}\"", "keep the text in a variable");
    public static Extension OperandTilde { get; } = Bashism("operand-tilde", "~ in an operand such as prefix=~/x", "write $HOME");
    public static Extension DollarBrackets { get; } = Bashism("dollar-brackets", "$[ ]", "write $(( ))");
    public static Extension ExpressionVariable { get; } =
        Bashism("expression-variable", "a variable that holds an expression", "write ($x) in place of x");

    public static Extension NameReference { get; } = Foreign("name-reference", "a name reference", "use eval");
    public static Extension ForeignOption { get; } =
        Foreign("builtin-option", "an option such as read -e or export -f", "do without it");
    public static Extension OtherBuiltin { get; } =
        Foreign("other-builtin", "a built-in such as caller or enable", "leave it out, or try command -v first");
    public static Extension PromptExpansion { get; } = Foreign("transformation", "${x@P}", "use eval");
    public static Extension Coproc { get; } = Foreign("coproc", "coproc", "use & with FIFOs");
    public static Extension DebugTrap { get; } = Foreign("debug-trap", "trap DEBUG or RETURN", "use set -x, or call the action yourself");
    public static Extension ForeignVariable { get; } =
        Foreign("shell-variable", "a variable such as $BASH_SOURCE", "set it yourself, as from id, uname, date or $0");
    public static Extension MovedDescriptor { get; } = Foreign("moved-descriptor", ">&3-", "write >&3 3>&-");
    public static Extension NetworkPath { get; } = Foreign("network-path", "/dev/tcp or /dev/udp", "use a program such as nc");

    /// <summary>For an error that this extension explains.</summary>
    public string Hint => Support switch
    {
        Support.Never => $"{Spelling} is from bash or ksh and is not supported; {Portable}",
        Support.WithBashisms => $"{Spelling} is an extension that -o bashisms turns on and -o posix turns off; {Portable}",
        _ => $"{Spelling} is an extension that -o posix turns off; {Portable}",
    };

    public bool IsOn(Level level) => Support switch
    {
        Support.Never => false,
        Support.WithBashisms => level == Level.Bashisms,
        Support.UnlessStrict => level != Level.Strict,
        _ => true,
    };

    private static Extension Ours(string code, string spelling, string portable) => new(code, spelling, portable, Support.UnlessStrict);

    private static Extension Kept(string code, string spelling, string portable) => new(code, spelling, portable, Support.Always);

    private static Extension Bashism(string code, string spelling, string portable) => new(code, spelling, portable, Support.WithBashisms);

    private static Extension Foreign(string code, string spelling, string portable) => new(code, spelling, portable, Support.Never);
}
