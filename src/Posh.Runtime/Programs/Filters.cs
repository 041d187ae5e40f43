using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>Tells the runs of a <see cref="Filter"/> for which a subshell needs no process.</summary>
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
        if (!BelongsToSystem(path, out ByteString name) || Filter.Find(name) is not { } filter || arguments.Length > MostArguments
            || !shell.Variables.Environment.IsOrdinary)
        {
            return false;
        }

        foreach (ByteString argument in arguments)
        {
            if (!filter.IsHarmless(argument, shell.Directory)
                || MentionsProcessFiles(argument) || shell.Directory.LeadsToProcessFiles(argument)
                || (filter.Operands != Operands.Words && FileSystem.TryGetStatus(argument, out FileStatus status) && !IsShortFile(status)))
            {
                return false;
            }
        }

        return followsFilter || !filter.MayReadInput(arguments) || IsInputComplete();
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

    private static bool MentionsProcessFiles(ByteString argument) => argument.Span.IndexOf("/proc"u8) >= 0;

    private static bool OnlyDivertsErrors(Redirection redirection) =>
        redirection is { Descriptor: Descriptor.StandardError, Variable: null, Target.Text: var target }
        && (redirection.Operator == RedirectionOperator.DuplicateOutput ? target.Is('1') : target.Is("/dev/null"u8));

    private static bool IsShortFile(in FileStatus status) => status is { Type: FileType.Regular, Size: <= 1 << 17 };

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
