using Posh.Runtime.Builtins;
using Posh.Runtime.Commands;
using Posh.Runtime.Descriptors;
using Posh.Runtime.Expansion;
using Posh.Runtime.Reporting;
using Posh.Runtime.Variables;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Evaluation;

/// <summary>Simple commands (POSIX 2.9.1): expand the words, redirect, assign, then run what the name means.</summary>
public sealed class SimpleCommandEvaluator
{
    private readonly ShellEnvironment _shell;
    private readonly WordExpander _expander;
    private readonly CommandTable _commands;
    private readonly Redirector _redirector;
    private readonly Assigner _assigner;

    internal SimpleCommandEvaluator(ShellEnvironment shell, Redirector redirector)
    {
        (_shell, _expander, _commands, _redirector) = (shell, shell.Expander, shell.Commands, redirector);
        _assigner = new Assigner(shell);
        External = new ExternalCommands(shell);
    }

    public ExternalCommands External { get; }

    /// <summary>Runs fields as a command, with no assignments or redirections of their own.</summary>
    public Flow Run(ReadOnlySpan<ByteString> fields) =>
        Run(_commands.Find(fields[0], _shell.IsStrict), fields, Place.Inner, _shell.Descriptors.SavedCount);

    internal Flow Execute(SimpleCommand command, Place place)
    {
        bool traces = _shell.Is(ShellOptions.XTrace);
        _expander.SubstitutionStatus = 0;
        if (command.Words.Length == 0 && command.Redirections.Length == 0 && !traces)
        {
            foreach (Assignment assignment in command.Assignments)
            {
                _assigner.Assign(assignment);
            }

            return _expander.SubstitutionStatus;
        }

        if (command.Memo.Recall<KnownName>() is { Shortcut: { } test } known && known.Version == _commands.Version && !traces
            && test.TryEvaluate(_expander, out bool result))
        {
            return result ? 0 : 1;
        }

        return ExecuteInFull(command, place, traces);
    }

    private Flow ExecuteInFull(SimpleCommand command, Place place, bool traces)
    {
        FieldStack stack = _expander.Fields;
        int mark = stack.Count;
        foreach (Word word in command.Words)
        {
            _expander.ExpandToFields(word);
        }

        ReadOnlySpan<ByteString> fields = stack.From(mark);
        Meaning meaning = fields.IsEmpty ? default : FindMeaning(command, fields[0]);
        Flow flow = command.Assignments.Length == 0 && command.Redirections.Length == 0 && !traces
            ? fields.IsEmpty ? _expander.SubstitutionStatus : Run(meaning, fields, place, _shell.Descriptors.SavedCount)
            : RunInScope(command, meaning, fields, place, traces);
        stack.Truncate(mark);
        return flow;
    }

    private Meaning FindMeaning(SimpleCommand command, ByteString name)
    {
        if (command.Memo.Recall<KnownName>() is { } known && known.Version == _commands.Version)
        {
            return known.Meaning;
        }

        // Whether an extension exists depends on an option, so that is never kept.
        Meaning meaning = _commands.Find(name, _shell.IsStrict);
        if (command.Words[0].Shape == WordShape.Literal && !_commands.DependsOnStrictMode(name))
        {
            IntegerTest? shortcut = meaning.Builtin is { } builtin ? IntegerTest.TryCreate(command, builtin) : null;
            command.Memo.Keep(new KnownName(meaning, _commands.Version, shortcut));
        }

        return meaning;
    }

    private Flow RunInScope(SimpleCommand command, Meaning meaning, ReadOnlySpan<ByteString> fields, Place place, bool traces)
    {
        Builtin? builtin = meaning.Builtin;
        ByteBuffer? trace = traces ? Tracer.BeginLine(_shell) : null;
        int redirectionMark = _shell.Descriptors.SavedCount;
        int assignmentMark = _assigner.Mark;
        using RedirectionScope redirections = _shell.Descriptors.BeginScope();
        try
        {
            if (!(fields.IsEmpty ? RedirectWithoutName(command) : _redirector.Apply(command.Redirections)))
            {
                if (builtin is not null && builtin.Name.Is("exec"u8))
                {
                    redirections.Keep();
                }

                return builtin is { IsSpecial: true } ? throw _shell.Diagnostics.Abort(ExitStatus.Failure) : ExitStatus.Failure;
            }

            _assigner.Assign(command.Assignments, ScopeOf(builtin, fields), trace);
            if (trace is not null && (command.Assignments.Length > 0 || !fields.IsEmpty))
            {
                _shell.Descriptors.WriteBehind(redirectionMark, Unix.Descriptor.StandardError, Tracer.EndLine(trace, fields));
            }

            if (place == Place.Only && meaning.Function is not null)
            {
                redirections.Keep();
            }

            return fields.IsEmpty ? _expander.SubstitutionStatus : Run(meaning, fields, place, redirectionMark);
        }
        finally
        {
            _assigner.RestoreTo(assignmentMark);
        }
    }

    /// <summary>With no command name, redirections belong to a subshell, so what their expansions assign must not last.</summary>
    private bool RedirectWithoutName(SimpleCommand command)
    {
        UndoLog.Mark mark = _shell.Variables.Undo.Begin();
        try
        {
            return _redirector.Apply(command.Redirections);
        }
        finally
        {
            _shell.Variables.Undo.RollBack(mark, _shell.Variables);
        }
    }

    private static AssignmentScope ScopeOf(Builtin? builtin, ReadOnlySpan<ByteString> fields) =>
        fields.IsEmpty ? AssignmentScope.Lasting
        : builtin is not { KeepsAssignments: true } ? AssignmentScope.Temporary | AssignmentScope.Exported
        : builtin.Name.Is("exec"u8) && fields.Length > 1 ? AssignmentScope.Exported
        : AssignmentScope.Lasting;

    private Flow Run(Meaning meaning, ReadOnlySpan<ByteString> fields, Place place, int redirectionMark) => meaning switch
    {
        { Builtin: { } builtin } =>
            builtin.Invoke(new Invocation(_shell, fields, place, redirectionMark), errorsAreFatal: builtin.IsSpecial),
        { Function: { } function } => _shell.Calls.CallFunction(function, fields[1..], place),
        _ => External.Run(fields, place),
    };

    /// <summary>What a literal command name meant. It holds while the functions are at that version.</summary>
    private sealed record KnownName(Meaning Meaning, int Version, IntegerTest? Shortcut);
}
