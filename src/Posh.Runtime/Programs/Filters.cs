using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>The system's own utilities that only turn input into output, and never look at their parent process.</summary>
internal sealed class Filters(ShellEnvironment shell, CommandTable commands)
{
    /// <summary>Whether the path is where the system keeps its utilities. A user's program of that name could do anything.</summary>
    public static bool BelongsToSystem(ByteString path, out ByteString name)
    {
        name = path[(path.Span.LastIndexOf((byte)'/') + 1)..];
        return path[..^name.Length] is var folder && (folder.Is("/usr/bin/"u8) || folder.Is("/bin/"u8));
    }

    /// <summary>Whether this run of it will soon be over, and will not look at its parent, as it could through /proc.</summary>
    /// <param name="followsFilter">Its input comes from another such.</param>
    public bool Include(ByteString path, ReadOnlySpan<ByteString> arguments, bool followsFilter)
    {
        if (Find(path) is not var (readsFiles, riskyOptions))
        {
            return false;
        }

        bool isSed = path.Span.EndsWith("/sed"u8);
        foreach (ByteString argument in arguments)
        {
            // The old form of tail's options starts with a plus sign.
            bool isOption = argument.StartsWith('-') || argument.StartsWith('+');
            if ((isOption && !IsHarmlessOption(argument, riskyOptions))
                || (isSed && !argument.Is("-e"u8) && !SedScript.IsHarmless(argument, shell.Directory))
                || argument.Span.IndexOf("/proc"u8) >= 0 || shell.Directory.LeadsToProcessFiles(argument)
                || (readsFiles && FileSystem.TryGetStatus(argument, out FileStatus status) && !IsShortFile(status)))
            {
                return false;
            }
        }

        return !readsFiles || followsFilter || NamesItsInput(path, arguments) || IsInputComplete();
    }

    /// <summary>Whether the command looks like a filter before it is expanded, starts nothing then, and leaves its output alone.</summary>
    public bool SeemToInclude(Command command) =>
        command is SimpleCommand { Assignments: [], Words: [{ Shape: WordShape.Literal, Text: var name }, ..] } simple
        && Array.TrueForAll(simple.Words, IsInert)
        && Array.TrueForAll(simple.Redirections, each => each.Descriptor == Descriptor.StandardError && IsInert(each.Target))
        && commands.Find(name).IsProgram
        && (name.Contains('/') ? name : shell.Search.Foresee(name)) is { } path
        && Find(path) is not null;

    /// <summary>The risky options follow a file, walk a tree, write a file, or take names or commands from a file.</summary>
    private static (bool ReadsFiles, string RiskyOptions)? Find(ByteString path) =>
        !BelongsToSystem(path, out ByteString name) ? null : name.ToString() switch
        {
            "arch" or "basename" or "dirname" or "expr" or "id" or "readlink" or "realpath" or "stat" or "uname" or "whoami" => (false, ""),
            "date" => (false, "f"),
            "ls" => (false, "R"),
            "cat" or "cmp" or "comm" or "cut" or "fold" or "head" or "join" or "nl" or "od" or "paste" or "tac" or "tr"
                or "uniq" or "wc" => (true, ""),
            "sort" => (true, "o"),
            "cksum" or "md5sum" or "sha1sum" or "sha256sum" => (true, "c"),
            "diff" or "egrep" or "fgrep" or "grep" => (true, "drRf"),
            "sed" or "tail" => (true, "fF"),
            _ => null,
        };

    private static bool IsHarmlessOption(ByteString option, string riskyOptions) => option.Span switch
    {
        [_] => false,
        [_, (byte)'-', _, ..] => IsHarmlessLongOption(option.IndexOf('=') is >= 0 and int equals ? option[..(equals + 1)] : option),
        _ => !option.ToString().AsSpan().ContainsAny(riskyOptions),
    };

    /// <summary>In every filter that has one of these, it only chooses what is printed, or how.</summary>
    private static bool IsHarmlessLongOption(ByteString name) => name.ToString() is "--version" or "--quiet" or "--silent" or "--count"
        or "--invert-match" or "--ignore-case" or "--only-matching" or "--extended-regexp" or "--regexp-extended" or "--fixed-strings"
        or "--unique" or "--reverse" or "--numeric-sort" or "--canonicalize" or "--utc"
        or "--label=" or "--color=" or "--lines=" or "--bytes=" or "--fields=" or "--delimiter=" or "--format=";

    private static bool IsInert(Word word) =>
        word.IsConstant || Array.TrueForAll(word.Parts, part => part is Literal or ParameterExpansion { Operand: null, Subscript: null });

    private static bool IsShortFile(in FileStatus status) => status is { Type: FileType.Regular, Size: <= 1 << 20 };

    /// <summary>Whether it surely has operands that take the place of standard input. A script or an option's value is none.</summary>
    private static bool NamesItsInput(ByteString path, ReadOnlySpan<ByteString> arguments)
    {
        bool hasScript = path.Span.EndsWith("/sed"u8) || path.Span.EndsWith("grep"u8);
        bool takesScriptOperand = hasScript;
        int operands = 0;
        for (int i = 0; i < arguments.Length; i++)
        {
            if (arguments[i].Span is not [(byte)'-' or (byte)'+', .., var last])
            {
                operands++;
            }
            else if (hasScript ? "ABCDelm"u8.Contains(last) : char.IsAsciiLetter((char)last))
            {
                // The next word may be the option's value.
                takesScriptOperand &= !arguments[i++].Is("-e"u8);
            }
        }

        return operands > (takesScriptOperand || path.Span.EndsWith("/cmp"u8) ? 1 : 0) && !path.Span.EndsWith("/tr"u8);
    }

    private bool IsInputComplete() =>
        shell.Descriptors.RealOf(Descriptor.StandardInput) is var input && FileSystem.TryGetStatus(input, out FileStatus status)
        && (IsShortFile(status) || (status.Type == FileType.Fifo && Descriptor.IsHungUp(input)));
}
