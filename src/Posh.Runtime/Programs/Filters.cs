using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>The system's own utilities that only turn input into output, and never look at their parent process.</summary>
internal sealed class Filters(ShellEnvironment shell, CommandTable commands)
{
    /// <summary>Each can earn a message, and more of those might not fit in a pipe that nobody is reading.</summary>
    private const int MostArguments = 32;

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
        if (Find(path) is not var (readsFiles, riskyOptions) || arguments.Length > MostArguments
            || shell.Variables.Environment.SteersLoader)
        {
            return false;
        }

        bool isSed = path.Span.EndsWith("/sed"u8);
        foreach (ByteString argument in arguments)
        {
            if ((FilterArguments.IsOption(argument) && !FilterArguments.IsHarmlessOption(argument, riskyOptions))
                || (isSed && !SedScript.IsHarmless(argument, shell.Directory))
                || MentionsProcessFiles(argument) || shell.Directory.LeadsToProcessFiles(argument)
                || (readsFiles && FileSystem.TryGetStatus(argument, out FileStatus status) && !IsShortFile(status)))
            {
                return false;
            }
        }

        return !readsFiles || followsFilter || FilterArguments.NameInput(path, arguments) || IsInputComplete();
    }

    /// <summary>Whether a later command of a pipeline will be a filter, will start nothing else, and leaves its output alone.</summary>
    public bool WillInclude(Command command)
    {
        if (command is not SimpleCommand { Assignments: [], Words: [_, ..] words } simple
            || !Array.TrueForAll(simple.Redirections, OnlyDivertsErrors))
        {
            return false;
        }

        var fields = new ByteString[words.Length];
        for (int i = 0; i < words.Length; i++)
        {
            if (Foresee(words[i]) is not { } field)
            {
                return false;
            }

            fields[i] = field;
        }

        return commands.Find(fields[0]).IsProgram
            && (fields[0].Contains('/') ? fields[0] : shell.Search.Foresee(fields[0])) is { } path
            && Include(path, fields.AsSpan(1), followsFilter: true);
    }

    public static bool MentionsProcessFiles(ByteString argument) => argument.Span.IndexOf("/proc"u8) >= 0;

    /// <summary>The risky options follow or write a file, walk a tree, start a program, or take names or commands from a file.</summary>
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
            "diff" => (true, "lrX"),
            "egrep" or "fgrep" or "grep" => (true, "drRf"),
            "sed" or "tail" => (true, "fF"),
            _ => null,
        };

    private static bool OnlyDivertsErrors(Redirection redirection) =>
        redirection is { Descriptor: Descriptor.StandardError, Variable: null, Target.Text: var target }
        && (redirection.Operator == RedirectionOperator.DuplicateOutput ? target.Is('1') : target.Is("/dev/null"u8));

    private static bool IsShortFile(in FileStatus status) => status is { Type: FileType.Regular, Size: <= 1 << 20 };

    /// <summary>The one field that the word gives, where that is known without expanding it, which could have effects.</summary>
    private ByteString? Foresee(Word word)
    {
        if (word.Shape != WordShape.SingleField)
        {
            return word.Shape == WordShape.Literal ? word.Text : default(ByteString?);
        }

        ByteString field = default;
        foreach (WordPart part in word.Parts)
        {
            ByteString? text = part switch
            {
                Literal literal => literal.Text,
                ParameterExpansion { Kind: ParameterKind.Variable, Modifier: Modifier.None } parameter
                    when shell.Variables.Resolve(parameter.Name) is { IsPlain: true } variable => shell.Variables.Get(variable),
                _ => default(ByteString?),
            };
            if (text is null)
            {
                return null;
            }

            field = ByteString.Concat(field, text.Value);
        }

        return field;
    }

    private bool IsInputComplete() =>
        shell.Descriptors.RealOf(Descriptor.StandardInput) is var input && FileSystem.TryGetStatus(input, out FileStatus status)
        && (IsShortFile(status) || (status.Type == FileType.Fifo && Descriptor.IsHungUp(input)));
}
