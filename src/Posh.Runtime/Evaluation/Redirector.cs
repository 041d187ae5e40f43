using Posh.Runtime.Expansion;
using Posh.Runtime.Input;
using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Options;
using Posh.State.Reporting;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Evaluation;

/// <summary>Performs redirections (POSIX 2.7).</summary>
internal sealed class Redirector(ShellEnvironment shell, WordExpander expander, FileOpener files, HereDocuments hereDocuments)
{
    private readonly DescriptorTable _table = shell.Descriptors;

    /// <summary>Returns false after reporting a failure.</summary>
    /// <param name="isForProgram">Only a program's process needs them, so the shell's own descriptors are left alone.</param>
    public bool Apply(Redirection[] redirections, bool isForProgram = false)
    {
        foreach (Redirection redirection in redirections)
        {
            if (redirection.Variable is not null)
            {
                throw shell.Diagnostics.Error(redirection.Offset, "{name}>file cannot run yet");
            }

            if (!Apply(redirection, ExpandTarget(redirection), isForProgram))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Expands the words now, and returns what performs the redirections. A subshell's belong to it alone.</summary>
    public Func<bool> Defer(Redirection[] redirections)
    {
        ByteString?[] words = Array.ConvertAll(
            redirections, redirection => redirection.Operator == RedirectionOperator.HereDocument ? default(ByteString?) : ExpandTarget(redirection));
        return () => redirections.Zip(words).All(each => Apply(each.First, each.Second ?? ExpandTarget(each.First), isForProgram: false));
    }

    private bool Apply(Redirection redirection, ByteString word, bool isForProgram)
    {
        isForProgram = _table.Prepare(redirection.Descriptor, isForProgram);
        string? problem = redirection.Operator switch
        {
            RedirectionOperator.HereDocument => Install(redirection, "cannot store the here-document", hereDocuments.Open(word), isForProgram),
            RedirectionOperator.DuplicateInput or RedirectionOperator.DuplicateOutput => Duplicate(redirection, word, isForProgram),
            _ => Install(redirection, word, Open(word, redirection.Operator), isForProgram),
        };
        if (problem is not null)
        {
            shell.Diagnostics.Report(redirection.Offset, Hints.With(shell, problem, Hints.Suspect(shell)));
        }

        return problem is null;
    }

    private ByteString ExpandTarget(Redirection redirection)
    {
        ByteString word = expander.ExpandToText(redirection.Target);
        if (!shell.IsInteractive || shell.IsStrict || redirection.Operator == RedirectionOperator.HereDocument
            || redirection.Target.Shape != WordShape.AnyFields
            || Array.Exists(redirection.Target.Parts, part => part is not (Literal or TildePrefix)))
        {
            return word;
        }

        // At the prompt, a pattern stands for the file if it matches just one.
        int mark = expander.Fields.Count;
        expander.ExpandToFields(redirection.Target);
        word = expander.Fields.From(mark) is [var only] ? only : word;
        expander.Fields.Truncate(mark);
        return word;
    }

    private string? Install(Redirection redirection, ByteString subject, int opened, bool isForProgram)
    {
        if (opened < 0)
        {
            return Errors.Last == Errno.Exists
                ? $"{subject}: exists, and noclobber is on (>| overwrites)"
                : $"{subject}: {Errors.Last.Describe()}";
        }

        if (!_table.Move(opened, redirection.Descriptor, isForProgram, isNullDevice: subject.Is("/dev/null"u8)))
        {
            return DescriptorProblem(redirection.Descriptor);
        }

        _table.IsInputUnshared |= redirection is { Descriptor: Descriptor.StandardInput, Operator: RedirectionOperator.Input };
        return null;
    }

    private int Open(ByteString path, RedirectionOperator kind) => kind switch
    {
        RedirectionOperator.Input => files.Open(path, OpenFlags.ReadOnly),
        RedirectionOperator.ReadWrite => files.Open(path, OpenFlags.ReadWrite | OpenFlags.Create),
        RedirectionOperator.Append => files.Open(path, OpenFlags.WriteOnly | OpenFlags.Create | OpenFlags.Append),
        RedirectionOperator.Output when shell.Is(ShellOptions.NoClobber) => OpenWithoutClobbering(path),
        _ => files.Open(path, OpenFlags.WriteOnly | OpenFlags.Create | OpenFlags.Truncate),
    };

    /// <summary>Creation is atomic. An existing file is judged after it is open, so that it cannot be swapped in between.</summary>
    private int OpenWithoutClobbering(ByteString path)
    {
        int descriptor = files.Open(path, OpenFlags.WriteOnly | OpenFlags.Create | OpenFlags.Exclusive);
        if (descriptor >= 0 || Errors.Last != Errno.Exists)
        {
            return descriptor;
        }

        descriptor = files.Open(path, OpenFlags.WriteOnly);
        if (descriptor >= 0 && FileSystem.TryGetStatus(descriptor, out FileStatus status) && status.Type == FileType.Regular)
        {
            Descriptor.Close(descriptor);
            (descriptor, Errors.Last) = (-1, Errno.Exists);
        }

        return descriptor;
    }

    private string? Duplicate(Redirection redirection, ByteString word, bool isForProgram)
    {
        int target = redirection.Descriptor;
        bool isOutput = redirection.Operator == RedirectionOperator.DuplicateOutput;
        if (word.Is('-'))
        {
            return _table.Close(target, isForProgram) ? null : DescriptorProblem(target);
        }

        if (word.Is('p'))
        {
            return shell.IsStrict ? $"p: {Extension.Coprocess.Hint}"
                : (isOutput ? _table.Coprocess.Input : _table.Coprocess.Output) is not { IsOpen: true } end ? "p: there is no co-process"
                : _table.Duplicate(end, target, isForProgram) ? null : DescriptorProblem(target);
        }

        if (!Numbers.TryParseCount(word, out int source))
        {
            return Hints.With(shell, $"{word}: not a descriptor", Extension.ForDuplication(word, isOutput));
        }

        if (!_table.IsOpen(source))
        {
            return $"{word}: the descriptor is not open";
        }

        // The direction matters only where it is plainly meant: scripts write 3>&0 and 1<&2 just to copy a descriptor.
        bool isDirected = isOutput ? target is Descriptor.StandardOutput or Descriptor.StandardError : target == Descriptor.StandardInput;
        if (isDirected && _table.IsMisdirected(source, isOutput))
        {
            return $"{word}: the descriptor is not open for {(isOutput ? "writing" : "reading")}";
        }

        return source == target || _table.Duplicate(source, target, isForProgram) ? null : DescriptorProblem(target);
    }

    private static string DescriptorProblem(int target) => $"cannot redirect {target}: {Errors.Last.Describe()}";
}
