using Posh.Runtime.Expansion;
using Posh.Runtime.Input;
using Posh.Runtime.Subshells;
using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Options;
using Posh.State.Reporting;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Evaluation;

/// <summary>Performs redirections (POSIX 2.7).</summary>
internal sealed class Redirector(
    ShellEnvironment shell, WordExpander expander, FileOpener files, HereDocuments hereDocuments, Succession succession)
{
    private readonly DescriptorTable _table = shell.Descriptors;

    /// <summary>Returns false after reporting a failure.</summary>
    /// <param name="isForProgram">Only a program's process needs them, so the shell's own descriptors are left alone.</param>
    /// <param name="words">Their targets, where those have been expanded already.</param>
    public bool Apply(Redirection[] redirections, bool isForProgram = false, ByteString?[]? words = null)
    {
        for (int i = 0; i < redirections.Length; i++)
        {
            if (!Apply(redirections[i], words?[i] ?? ExpandTarget(redirections[i]), isForProgram))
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
            redirections,
            redirection => redirection.Operator == RedirectionOperator.HereDocument ? default(ByteString?) : ExpandTarget(redirection));
        return () => Apply(redirections, isForProgram: false, words);
    }

    private bool Apply(Redirection redirection, ByteString word, bool isForProgram)
    {
        string? problem = redirection.Variable is { } name
            ? PerformNamed(redirection, shell.Variables.Resolve(name), word, isForProgram)
            : Perform(redirection, redirection.Descriptor, word, isForProgram);
        if (problem is not null)
        {
            shell.Diagnostics.Report(redirection.Offset, Hints.With(shell, problem, Hints.Suspect(shell)));
        }

        return problem is null;
    }

    /// <summary>Returns what went wrong, or null.</summary>
    private string? Perform(Redirection redirection, int target, ByteString word, bool isForProgram)
    {
        bool isPending = _table.Prepare(target, isForProgram);
        return redirection.Operator switch
        {
            RedirectionOperator.HereDocument =>
                Install(redirection, target, "cannot store the here-document", hereDocuments.Open(word), isPending),
            RedirectionOperator.DuplicateInput or RedirectionOperator.DuplicateOutput => Duplicate(redirection, target, word, isPending),
            _ => Install(redirection, target, word, OpenFor(target, word, redirection.Operator, isForProgram), isPending),
        };
    }

    /// <summary><c>{name}&gt;file</c> takes a free descriptor, which outlasts any command but a program.</summary>
    private string? PerformNamed(Redirection redirection, Variable variable, ByteString word, bool isForProgram)
    {
        if (redirection.Operator is RedirectionOperator.DuplicateInput or RedirectionOperator.DuplicateOutput && word.Is('-'))
        {
            return Numbers.TryParseCount(shell.Variables.Get(variable) ?? default, out int held)
                ? Perform(redirection, held, word, isForProgram)
                : $"{variable.Name}: does not hold a descriptor";
        }

        if (variable.IsReadOnly)
        {
            return $"{variable.Name}: is read-only";
        }

        _table.ApplyPending();
        (int mark, int target) = (_table.SavedCount, _table.FindFree());
        string? problem = Perform(redirection, target, word, isForProgram);
        if (problem is null)
        {
            if (isForProgram)
            {
                shell.Calls.MakeTemporary(variable);
            }
            else
            {
                _table.MakeLasting(mark);
            }

            shell.Variables.Set(variable, target);
        }

        return problem;
    }

    /// <summary><c>&gt;&amp;file</c>.</summary>
    private string? RedirectBoth(Redirection redirection, ByteString path, bool isForProgram) =>
        Install(redirection, Descriptor.StandardOutput, path,
            OpenFor(Descriptor.StandardOutput, path, RedirectionOperator.Output, isForProgram), isForProgram)
        ?? (_table.Duplicate(Descriptor.StandardOutput, Descriptor.StandardError, isForProgram && _table.HasPending)
            ? null
            : DescriptorProblem(Descriptor.StandardError));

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

    private string? Install(Redirection redirection, int target, ByteString subject, int opened, bool isForProgram)
    {
        if (opened < 0)
        {
            return Errors.Last == Errno.Exists
                ? $"{subject}: exists, and noclobber is on (>| overwrites)"
                : $"{subject}: {Errors.Last.Describe()}";
        }

        if (!_table.Move(opened, target, isForProgram, isNullDevice: subject.Is("/dev/null"u8)))
        {
            return DescriptorProblem(target);
        }

        _table.IsInputUnshared |= target == Descriptor.StandardInput && redirection.Operator == RedirectionOperator.Input;
        return null;
    }

    private int OpenFor(int target, ByteString path, RedirectionOperator kind, bool isForProgram)
    {
        int opened = Open(path, kind);
        if (opened >= 0 && !isForProgram)
        {
            succession.NoteOpened(path, opened, target);
        }

        return opened;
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

    private string? Duplicate(Redirection redirection, int target, ByteString word, bool isForProgram)
    {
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
            Extension? meant = ExtensionFinder.ForDuplication(word, isOutput && target == Descriptor.StandardOutput);
            return meant == Extension.RedirectBoth && meant.IsOn(shell.Level)
                ? RedirectBoth(redirection, word, isForProgram)
                : Hints.With(shell, $"{word}: not a descriptor", meant);
        }

        if (!_table.IsOpen(source))
        {
            return $"{word}: the descriptor is not open";
        }

        // The direction matters only where it is plainly meant: scripts write 3>&0, 1<&2 and >/dev/null <&1 just to copy a descriptor.
        bool isDirected = isOutput ? target is Descriptor.StandardOutput or Descriptor.StandardError : target == Descriptor.StandardInput;
        if (isDirected && source > Descriptor.StandardError && _table.IsMisdirected(source, isOutput))
        {
            return $"{word}: the descriptor is not open for {(isOutput ? "writing" : "reading")}";
        }

        return source == target || _table.Duplicate(source, target, isForProgram) ? null : DescriptorProblem(target);
    }

    private static string DescriptorProblem(int target) => $"cannot redirect {target}: {Errors.Last.Describe()}";
}
