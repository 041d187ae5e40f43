using Posh.Text;

namespace Posh.Syntax;

/// <summary>
/// The one table of what lies beyond POSIX. It drives strict mode, the hints in error messages and the portability check.
/// </summary>
/// <param name="Code">A stable name for tools and for silencing a finding.</param>
/// <param name="Spelling">How the construct looks.</param>
/// <param name="Portable">What to write instead.</param>
/// <param name="IsSupported">True if this shell runs it outside strict mode; false if only other shells do.</param>
public sealed record Extension(string Code, string Spelling, string Portable, bool IsSupported)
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
    public static Extension FunctionName { get; } = Ours("function-name", "a function name with other characters", "use letters, digits and _");
    public static Extension SimpleFunctionBody { get; } = Ours("function-body", "a simple command as a function body", "put it in { ...; }");
    public static Extension Source { get; } = Ours("source", "source", "write . file");
    public static Extension DotArguments { get; } = Ours("dot-arguments", "an argument after . file", "use set -- first");
    public static Extension ErrTrap { get; } = Ours("err-trap", "trap ERR", "use set -e with an EXIT trap");
    public static Extension DoubleEquals { get; } = Ours("double-equals", "== in test", "write =");
    public static Extension EchoOptions { get; } = Ours("echo-options", "echo -e or -E", "use printf");
    public static Extension ByteOrderMark { get; } = Ours("byte-order-mark", "a byte-order mark", "save the file as UTF-8 without one");
    public static Extension Utf16 { get; } = Ours("utf-16", "UTF-16", "save the file as UTF-8");
    public static Extension CarriageReturns { get; } = Ours("crlf", "CRLF as the line end", "save the file with LF line ends");

    public static Extension HereString { get; } = Foreign("here-string", "<<<", "use a here-document, or printf in a pipeline");
    public static Extension ProcessSubstitution { get; } = Foreign("process-substitution", "<( ) or >( )", "use a pipeline, a FIFO or a file");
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
    public static Extension ReadOptions { get; } = Foreign("read-options", "an option of read other than -r and -d", "prompt with printf; use stty for the rest");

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
        _ => Names.LengthOfName(name) is > 0 and int length
            ? name.Span[length..] switch
            {
                [(byte)'+', (byte)'=', ..] => AppendAssignment,
                [(byte)'[', .. var rest] when rest.IndexOf("]="u8) >= 0 => Array,
                [(byte)'+', (byte)'+'] or [(byte)'-', (byte)'-'] => ArithmeticCommand,
                _ => null,
            }
            : null,
    };

    private static Extension Ours(string code, string spelling, string portable) => new(code, spelling, portable, IsSupported: true);

    private static Extension Foreign(string code, string spelling, string portable) => new(code, spelling, portable, IsSupported: false);
}
