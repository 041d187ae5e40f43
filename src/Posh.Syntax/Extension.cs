using Posh.Text;

namespace Posh.Syntax;

/// <summary>When this shell runs an <see cref="Extension"/>.</summary>
public enum Support
{
    /// <summary>Only other shells run it.</summary>
    Never,
    UnlessStrict,

    /// <summary>Strict mode leaves it alone, so only the portability check points it out.</summary>
    Always,
}

/// <summary>
/// The one table of what lies beyond POSIX. It drives strict mode, the hints in error messages and the portability check.
/// </summary>
/// <param name="Code">A stable name for tools and for silencing a finding.</param>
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
    public static Extension Coprocess { get; } = Ours("coprocess", "a co-process", "use & with FIFOs; for bash's |&, write 2>&1 |");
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
    public static Extension ByteOrderMark { get; } = Ours("byte-order-mark", "a byte-order mark", "save the file as UTF-8 without one");
    public static Extension Utf16 { get; } = Ours("utf-16", "UTF-16", "save the file as UTF-8");
    public static Extension CarriageReturns { get; } = Ours("crlf", "CRLF as the line end", "save the file with LF line ends");

    public static Extension SetOption { get; } =
        Kept("set-option", "a shell's own option of set", "leave it out, or try it first in a subshell");
    public static Extension UlimitOption { get; } =
        Kept("ulimit-option", "a shell's own option of ulimit", "keep to -c, -d, -f, -n, -s, -t and -v");
    public static Extension HighDescriptor { get; } = Kept("high-descriptor", "a descriptor above 9", "use one from 3 to 9");
    public static Extension CaretNegation { get; } = Kept("caret-negation", "[^...] in a pattern", "write [!...]");

    public static Extension HereString { get; } = Foreign("here-string", "<<<", "use a here-document, or printf in a pipeline");
    public static Extension ProcessSubstitution { get; } =
        Foreign("process-substitution", "<( ) or >( )", "use a pipeline, a FIFO or a file");
    public static Extension RedirectBoth { get; } = Foreign("redirect-both", "&> or >&file", "write >file 2>&1");
    public static Extension Replacement { get; } = Foreign("replacement", "${x/a/b}", "use sed, or ${x#...} and ${x%...}");
    public static Extension Substring { get; } = Foreign("substring", "${x:1:2}", "use cut, or ${x#?} and ${x%?}");
    public static Extension Indirection { get; } = Foreign("indirection", "${!x}", "use eval");
    public static Extension CaseChange { get; } = Foreign("case-change", "${x^^} or ${x,,}", "use tr");
    public static Extension Transformation { get; } = Foreign("transformation", "${x@Q}", "use printf or sed");
    public static Extension ArrayLiteral { get; } = Foreign("array-literal", "a=( )", "use set -- and \"$@\"");
    public static Extension AppendAssignment { get; } = Foreign("append", "+=", "write x=$x...");
    public static Extension ArithmeticCommand { get; } = Foreign("arithmetic-command", "(( ))", "write [ $(( )) -ne 0 ] or : $(( ))");
    public static Extension ArithmeticFor { get; } = Foreign("arithmetic-for", "for (( ))", "use a while loop");
    public static Extension Power { get; } = Foreign("power", "the ** operator", "multiply in a loop, or use awk");
    public static Extension RegexMatch { get; } = Foreign("regex-match", "=~", "use case, expr or grep -E");
    public static Extension CaseContinue { get; } = Foreign("case-continue", ";;&", "use a second case command");
    public static Extension ExtendedGlob { get; } = Foreign("extended-glob", "a pattern such as @(a|b)", "use case with several patterns");
    public static Extension Declare { get; } = Foreign("declare", "declare or typeset", "assign, or use local, export or readonly");
    public static Extension Let { get; } = Foreign("let", "let", "write : $(( ))");
    public static Extension DirectoryStack { get; } = Foreign("directory-stack", "pushd, popd or dirs", "use cd in a subshell");
    public static Extension MapFile { get; } = Foreign("mapfile", "mapfile or readarray", "use a while read loop");
    public static Extension Shopt { get; } = Foreign("shopt", "shopt", "use set, where it has the option");
    public static Extension ReadOptions { get; } =
        Foreign("read-options", "an option of read other than -r and -d", "prompt with printf; use stty for the rest");
    public static Extension PrintfVariable { get; } = Foreign("printf-variable", "printf -v", "write x=$(printf ...)");
    public static Extension PrintfConversion { get; } = Foreign("printf-conversion", "%q or %(...)T in printf", "quote with sed; use date");
    public static Extension BuiltinOption { get; } =
        Foreign("builtin-option", "an option such as export -f or local -a", "do without it (command -v can replace type)");
    public static Extension OtherBuiltin { get; } =
        Foreign("other-builtin", "a built-in such as caller or enable", "leave it out, or try command -v first");
    public static Extension Coproc { get; } = Foreign("coproc", "coproc", "use & with FIFOs");
    public static Extension TestOperator { get; } =
        Foreign("test-operator", "the test -v, -a, -o, -N or -R", "write -n \"${x+set}\" for -v, and -e for -a");
    public static Extension DebugTrap { get; } = Foreign("debug-trap", "trap DEBUG or RETURN", "use set -x, or call the action yourself");
    public static Extension Random { get; } = Foreign("random", "$RANDOM", "use rand() in awk, or od on /dev/urandom");
    public static Extension ShellVariable { get; } =
        Foreign("shell-variable", "a variable such as $UID or $BASH_SOURCE", "set it yourself, as from id, uname, date or $0");
    public static Extension BraceRange { get; } = Foreign("brace-range", "{1..9}", "count in a while loop");
    public static Extension LocaleString { get; } = Foreign("locale-string", "$\"...\"", "use gettext, or drop the $");
    public static Extension DollarBrackets { get; } = Foreign("dollar-brackets", "$[ ]", "write $(( ))");
    public static Extension NamedDescriptor { get; } = Foreign("named-descriptor", "{name}>file", "choose a descriptor from 3 to 9");
    public static Extension MovedDescriptor { get; } = Foreign("moved-descriptor", ">&3-", "write >&3 3>&-");
    public static Extension NetworkPath { get; } = Foreign("network-path", "/dev/tcp or /dev/udp", "use a program such as nc");

    public bool IsSupported => Support != Support.Never;

    /// <summary>For an error that this extension explains.</summary>
    public string Hint => IsSupported
        ? $"{Spelling} is an extension that -o posix turns off; {Portable}"
        : $"{Spelling} is from bash or ksh and is not supported; {Portable}";

    /// <summary>The extension that explains why a command of this name was not found.</summary>
    public static Extension? ForCommandName(ByteString name) => name.ToString() switch
    {
        "[[" => DoubleBrackets,
        "function" => FunctionKeyword,
        "select" => Select,
        "time" => Time,
        "source" => Source,
        "builtin" => Builtin,
        "declare" or "typeset" => Declare,
        "let" => Let,
        "pushd" or "popd" or "dirs" => DirectoryStack,
        "mapfile" or "readarray" => MapFile,
        "shopt" => Shopt,
        "bind" or "compgen" or "complete" or "compopt" or "help" or "history" or "logout" => PromptBuiltin,
        "coproc" => Coproc,
        "autoload" or "caller" or "disown" or "enable" or "setopt" or "suspend"
            or "unsetopt" or "whence" => OtherBuiltin,
        ['{', .., '}'] when Names.IsName(name[1..^1]) => NamedDescriptor,
        _ => Names.LengthOfName(name) is > 0 and int length
            ? name.Span[length..] switch
            {
                [(byte)'+', (byte)'=', ..] => AppendAssignment,
                [(byte)'[', .. var rest] when rest.IndexOf("]+="u8) >= 0 => AppendAssignment,
                [(byte)'[', .. var rest] when rest.IndexOf("]="u8) >= 0 => Array,
                [(byte)'+', (byte)'+'] or [(byte)'-', (byte)'-'] => ArithmeticCommand,
                _ => null,
            }
            : null,
    };

    /// <summary>The extension that a variable of this name belongs to, if other shells set it by themselves.</summary>
    public static Extension? ForVariable(ByteString name) => name.ToString() switch
    {
        "RANDOM" or "SRANDOM" => Random,

        // Scripts read these two in order to learn which shell they are in.
        "BASH" or "BASH_VERSION" => null,
        "BASHOPTS" or "BASHPID" or "COMPREPLY" or "COMP_CWORD" or "COMP_LINE" or "COMP_WORDS" or "DIRSTACK" or "EPOCHREALTIME"
            or "EPOCHSECONDS" or "EUID" or "FUNCNAME" or "GROUPS" or "HOSTNAME" or "HOSTTYPE" or "MACHTYPE" or "OSTYPE"
            or "PIPESTATUS" or "SECONDS" or "SHELLOPTS" or "SHLVL" or "UID" or "_" => ShellVariable,
        _ => name.Span.StartsWith("BASH_"u8) ? ShellVariable : null,
    };

    /// <summary>The extension that a word belongs to, where <c>test</c> takes it as an operator.</summary>
    public static Extension? ForPrimary(ByteString primary) => primary.ToString() switch
    {
        "==" => DoubleEquals,
        "=~" => RegexMatch,
        "-k" or "-O" or "-G" => TestOwnership,
        "-v" or "-a" or "-o" or "-N" or "-R" => TestOperator,
        _ => null,
    };

    /// <summary>The extension that a signal's name, or another condition of <c>trap</c>, belongs to.</summary>
    public static Extension? ForCondition(ByteString name) => name.ToString().ToUpperInvariant() switch
    {
        "ERR" => ErrTrap,
        "DEBUG" or "RETURN" => DebugTrap,
        ['S', 'I', 'G', _, ..] => SignalPrefix,
        _ => null,
    };

    /// <summary>The extension that a redirection to a path that starts so belongs to.</summary>
    public static Extension? ForPath(ByteString path) =>
        path.Span.StartsWith("/dev/tcp/"u8) || path.Span.StartsWith("/dev/udp/"u8) ? NetworkPath : null;

    /// <summary>The extension that <c>&gt;&amp;word</c> or <c>&lt;&amp;word</c> belongs to, given that the word is no descriptor.</summary>
    public static Extension? ForDuplication(ByteString word, bool isOutput) =>
        word.Is('p') ? Coprocess : word.EndsWith('-') && Numbers.IsDigits(word[..^1]) ? MovedDescriptor : isOutput ? RedirectBoth : null;

    /// <summary>
    /// The extension that an option of a built-in belongs to, given that POSIX does not have it. Null if no shell is known to.
    /// </summary>
    public static Extension? ForOption(ByteString builtin, char letter) => (builtin.ToString(), letter) switch
    {
        ("alias" or "unalias", 'd') => NamedDirectory,
        ("printf", 'v') => PrintfVariable,
        ("read", _) => ReadOptions,
        ("set", 'A') => Array,
        ("set", _) => SetOption,
        ("ulimit", _) => UlimitOption,
        ("export", 'f' or 'n') or ("exec", 'a' or 'c' or 'l') or ("type", 'a' or 'f' or 'p' or 'P' or 't') or ("unset" or "wait", 'n')
            or ("local" or "readonly", 'a' or 'A' or 'f' or 'i' or 'l' or 'n' or 'r' or 'u' or 'x') or ("trap", 'l') => BuiltinOption,
        _ => null,
    };

    private static Extension Ours(string code, string spelling, string portable) => new(code, spelling, portable, Support.UnlessStrict);

    private static Extension Kept(string code, string spelling, string portable) => new(code, spelling, portable, Support.Always);

    private static Extension Foreign(string code, string spelling, string portable) => new(code, spelling, portable, Support.Never);
}
