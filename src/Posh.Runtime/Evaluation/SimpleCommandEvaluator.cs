using System.Runtime.CompilerServices;
using Posh.Runtime.Commands;
using Posh.Runtime.Expansion;
using Posh.State;
using Posh.State.Calls;
using Posh.State.Descriptors;
using Posh.State.Options;
using Posh.State.Variables;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Evaluation;

/// <summary>Simple commands (POSIX 2.9.1): expand the words, redirect, assign, then run what the name means.</summary>
internal sealed class SimpleCommandEvaluator
{
    /// <summary>The words of <c>[ a -lt b ]</c>. With <c>test</c> there is one fewer.</summary>
    private const int BracketTestLength = 5;

    private readonly ShellEnvironment _shell;
    private readonly WordExpander _expander;
    private readonly CommandTable _commands;
    private readonly Redirector _redirector;
    private readonly CommandRunner _runner;
    private readonly FunctionTable _functions;
    private readonly SubstitutedPipes _pipes;
    private readonly VariableTable _variables;
    private readonly Assigner _assigner;

    public SimpleCommandEvaluator(
        ShellEnvironment shell, WordExpander expander, CommandTable commands, Redirector redirector, CommandRunner runner)
    {
        (_shell, _functions, _pipes, _expander) = (shell, shell.Functions, shell.Descriptors.Substituted, expander);
        (_commands, _redirector, _runner) = (commands, redirector, runner);
        (_variables, _assigner) = (shell.Variables, new Assigner(shell, expander));
    }

    public Flow Execute(SimpleCommand command, Place place)
    {
        bool traces = _shell.Is(ShellOptions.XTrace);
        _expander.SubstitutionStatus = 0;
        if (command.Words.Length == 0 && command.Redirections.Length == 0 && !traces)
        {
            SubstitutedPipes.Scope pipes = _pipes.BeginScope();
            foreach (Assignment assignment in command.Assignments)
            {
                _assigner.Assign(assignment);
            }

            pipes.Dispose();
            _variables.LastArgument.Clear();
            return _expander.SubstitutionStatus;
        }

        if (command.Memo.Recall<KnownName>() is { Shortcut: { } test } known && known.Version == _functions.Version && !traces
            && test.TryEvaluate(_expander, out bool result))
        {
            if (command.Words.Length == BracketTestLength)
            {
                _variables.LastArgument.SetBracket();
            }
            else
            {
                NoteLastWord(command);
            }

            return result ? 0 : 1;
        }

        return ExecuteInFull(command, place, traces);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void NoteLastWord(SimpleCommand command) => _variables.LastArgument.Set(_expander.ExpandToText(command.Words[^1]));

    private Flow ExecuteInFull(SimpleCommand command, Place place, bool traces)
    {
        using SubstitutedPipes.Scope pipes = _pipes.BeginScope();
        FieldStack stack = _expander.Fields;
        int mark = stack.Count;
        foreach (Word word in command.Words)
        {
            _expander.ExpandToFields(word);
        }

        ReadOnlySpan<ByteString> fields = stack.From(mark);
        Meaning meaning = fields.IsEmpty ? default : FindMeaning(command, fields[0]);
        Flow flow = command.Assignments.Length == 0 && command.Redirections.Length == 0 && !traces
            ? fields.IsEmpty ? _expander.SubstitutionStatus : _runner.Run(meaning, fields, place, _shell.Descriptors.SavedCount)
            : RunInScope(command, meaning, fields, place, traces);
        _variables.LastArgument.Set(fields.IsEmpty ? default : fields[^1]);
        stack.Truncate(mark);
        return flow;
    }

    private Meaning FindMeaning(SimpleCommand command, ByteString name)
    {
        if (command.Memo.Recall<KnownName>() is { } known && known.Version == _functions.Version)
        {
            return known.Meaning;
        }

        // Whether an extension exists depends on an option, so that is never kept.
        Meaning meaning = _commands.Find(name);
        if (command.Words[0].Shape == WordShape.Literal && !_commands.DependsOnLevel(name))
        {
            IntegerTest? shortcut =
                meaning.Builtin is { } builtin && _shell.TakesShortcuts ? IntegerTest.TryCreate(command, builtin) : null;
            command.Memo.Keep(new KnownName(meaning, _functions.Version, shortcut));
        }

        return meaning;
    }

    private Flow RunInScope(SimpleCommand command, Meaning meaning, ReadOnlySpan<ByteString> fields, Place place, bool traces)
    {
        Builtin? builtin = meaning.Builtin;
        ByteBuffer? trace = traces ? Tracer.BeginLine(_shell, _expander) : null;
        int redirectionMark = _shell.Descriptors.SavedCount;
        int assignmentMark = _shell.Calls.TemporaryCount;
        using RedirectionScope redirections = _shell.Descriptors.BeginScope();
        Flow flow = default;
        try
        {
            if (!(fields.IsEmpty ? RedirectWithoutName(command) : _redirector.Apply(command.Redirections, meaning.IsProgram)))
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
                _shell.Descriptors.WriteBehind(redirectionMark, Descriptor.StandardError, Tracer.EndLine(trace, fields));
            }

            if (place == Place.Only && meaning.Function is not null)
            {
                redirections.Keep();
            }

            return flow = fields.IsEmpty ? _expander.SubstitutionStatus : _runner.Run(meaning, fields, place, redirectionMark);
        }
        finally
        {
            if (!flow.EndsProcess(_shell))
            {
                _shell.Calls.RestoreTemporaryTo(assignmentMark);
            }
        }
    }

    /// <summary>With no command name, redirections belong to a subshell, so what their expansions assign must not last.</summary>
    private bool RedirectWithoutName(SimpleCommand command)
    {
        _shell.Variables.Save();
        try
        {
            return _redirector.Apply(command.Redirections);
        }
        finally
        {
            _shell.Variables.Restore();
        }
    }

    private static AssignmentScope ScopeOf(Builtin? builtin, ReadOnlySpan<ByteString> fields) =>
        fields.IsEmpty ? AssignmentScope.Lasting
        : builtin is not { KeepsAssignments: true } ? AssignmentScope.Temporary | AssignmentScope.Exported
        : builtin.Name.Is("exec"u8) && fields.Length > 1 ? AssignmentScope.Exported
        : AssignmentScope.Lasting;

    /// <summary>What a literal command name meant. It holds while the functions are at that version.</summary>
    private sealed record KnownName(Meaning Meaning, int Version, IntegerTest? Shortcut);
}
