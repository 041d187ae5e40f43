using Posh.Text;
using static Posh.Syntax.Extension;

namespace Posh.Syntax;

/// <summary>Recognizes the extensions that are no syntax of their own, by the word that a script uses for them.</summary>
public static class ExtensionFinder
{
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
        "disown" => Disown,
        "coproc" => Coproc,
        "autoload" or "caller" or "enable" or "setopt" or "suspend" or "unsetopt" or "whence" => OtherBuiltin,
        ['{', .., '}'] when Names.IsName(name[1..^1]) => NamedDescriptor,
        _ => Names.LengthOfName(name) is > 0 and int length
            ? name.Span[length..] switch
            {
                [(byte)'+', (byte)'=', ..] => AppendAssignment,
                [(byte)'[', .. var rest] when rest.IndexOf("]+="u8) >= 0 => AppendAssignment,
                [(byte)'[', .. var rest] when rest.IndexOf("]="u8) >= 0 => Extension.Array,
                _ => null,
            }
            : null,
    };

    /// <summary>The extension that a variable of this name belongs to, if other shells set it by themselves.</summary>
    public static Extension? ForVariable(ByteString name) => name.ToString() switch
    {
        "RANDOM" => Extension.Random,
        "BASH_REMATCH" or "EPOCHREALTIME" or "EPOCHSECONDS" or "EUID" or "FUNCNAME" or "HOSTNAME" or "OSTYPE" or "PIPESTATUS"
            or "SECONDS" or "UID" or "_" => ShellVariable,

        // Scripts read these two in order to learn which shell they are in.
        "BASH" or "BASH_VERSION" => null,
        "BASHOPTS" or "BASHPID" or "COMPREPLY" or "COMP_CWORD" or "COMP_LINE" or "COMP_WORDS" or "DIRSTACK" or "GROUPS"
            or "HOSTTYPE" or "MACHTYPE" or "SHELLOPTS" or "SHLVL" or "SRANDOM" => ForeignVariable,
        _ => name.Span.StartsWith("BASH_"u8) ? ForeignVariable : null,
    };

    /// <summary>The extension that a word belongs to, where <c>test</c> takes it as an operator.</summary>
    public static Extension? ForPrimary(ByteString primary) => primary.ToString() switch
    {
        "==" => DoubleEquals,
        "=~" => RegexMatch,
        "-k" or "-O" or "-G" => TestOwnership,
        "-v" or "-a" or "-o" or "-N" => TestOperator,
        "-R" => NameReference,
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
        ("read", 'e' or 'i') => ForeignOption,
        ("read", _) => ReadOptions,
        ("set", 'A') => Extension.Array,
        ("set", _) => SetOption,
        ("ulimit", _) => UlimitOption,
        ("declare" or "typeset" or "local" or "unset", 'n') => NameReference,
        ("export" or "readonly", 'f') or ("exec", 'c' or 'l') or ("trap", 'l') or ("declare" or "typeset" or "local", 't' or 'I')
            => ForeignOption,
        ("export", 'n') or ("exec", 'a') or ("type", 'a' or 'f' or 'p' or 'P' or 't') or ("wait", 'n') or ("readonly", 'a' or 'A')
            or ("local", 'a' or 'A' or 'f' or 'F' or 'g' or 'i' or 'l' or 'p' or 'r' or 'u' or 'x') => BuiltinOption,
        _ => null,
    };
}
