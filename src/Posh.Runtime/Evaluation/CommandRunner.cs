using Posh.Runtime.Commands;
using Posh.Runtime.Input;
using Posh.Runtime.Programs;
using Posh.Runtime.Subshells;
using Posh.State;
using Posh.State.Options;
using Posh.State.Variables;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Evaluation;

/// <summary>May take over a command that was not found. Null leaves it to be reported.</summary>
public delegate Flow? NotFoundHandler(ReadOnlySpan<ByteString> fields);

/// <summary>Runs what a command name means (POSIX 2.9.1.4): a built-in, a function or a program.</summary>
public sealed class CommandRunner
{
    private readonly Interpreter _interpreter;
    private readonly ShellEnvironment _shell;
    private readonly Evaluator _evaluator;
    private readonly ExternalCommands _programs;
    private readonly StandIns _standIns;
    private readonly Forker _forker;

    /// <param name="interpreter">What built-ins are handed.</param>
    internal CommandRunner(Interpreter interpreter, Evaluator evaluator, ExternalCommands programs, StandIns standIns, Forker forker)
    {
        (_interpreter, _shell, _evaluator) = (interpreter, interpreter.Shell, evaluator);
        (_programs, _standIns, _forker) = (programs, standIns, forker);
    }

    public NotFoundHandler? NotFound { get; set; }

    /// <summary>While an interactive shell reads its start-up files, an error ends only the built-in, such as a dot command.</summary>
    public bool IsStartingUp { get; set; }

    /// <summary>Runs fields as a command, with no assignments or redirections of their own.</summary>
    public Flow Run(ReadOnlySpan<ByteString> fields) =>
        Run(_interpreter.Commands.Find(fields[0]), fields, Place.Inner, _shell.Descriptors.SavedCount);

    public Flow RunProgram(ReadOnlySpan<ByteString> fields, Place place, bool usesDefaultPath = false)
    {
        if (_programs.Locate(fields[0], usesDefaultPath) is { } path)
        {
            return OfferFolder(path, fields) ?? _standIns.Run(path, fields, place) ?? _programs.Run(path, fields, place);
        }

        // The shell itself deals with it after all, so it needs the redirections that were kept for the program.
        _shell.Descriptors.ReclaimFromProgram();
        Flow? loaded = LoadFunction(fields[0]);
        return loaded is { Jump: Jump.Exit } exit ? exit
            : loaded is not null && _shell.Functions.Find(fields[0]) is { } function ? Call(function, fields[1..], place)
            : NotFound?.Invoke(fields) ?? ReportNotFound(fields[0]);
    }

    /// <summary>Does what <c>exec</c> does. It returns on failure, with the status for that, or to end a virtual subshell.</summary>
    public Flow Replace(ByteString name, ReadOnlySpan<ByteString> arguments) =>
        _programs.Locate(name, usesDefaultPath: false) is { } path ? _programs.Replace(path, arguments) : ReportNotFound(name);

    internal Flow Run(Meaning meaning, ReadOnlySpan<ByteString> fields, Place place, int redirectionMark) => meaning switch
    {
        { Builtin: { } builtin } => builtin.Invoke(
            new Invocation(_interpreter, fields, place, redirectionMark), builtin.IsSpecial && !(IsStartingUp && _shell.IsInteractive)),
        { Function: { } function } => Call(function, fields[1..], place),
        _ => RunProgram(fields, place),
    };

    private Flow Call(FunctionDefinition function, ReadOnlySpan<ByteString> arguments, Place place)
    {
        Command body = function.BuiltBody ?? Build(function);
        _forker.CountStep();
        PositionalParameters positional = _shell.Positional;
        _shell.Calls.Push(function.Name, isFunction: true);
        _shell.Positional = new PositionalParameters(arguments);
        long mark = _shell.Observer?.EnterFunction(function) ?? 0;
        Flow flow = default;
        try
        {
            return flow = _evaluator.Execute(body, place.Enclose()).AfterCall();
        }
        finally
        {
            ShellOptions? options = _shell.Calls.TakeLocalOptions();
            if (flow.EndsProcess(_shell))
            {
                _shell.Calls.StayInFunction();
            }
            else
            {
                _shell.Calls.RestoreLocals();
                _shell.Positional = positional;
            }

            _shell.Observer?.Return(mark);
            _shell.Calls.Pop();
            if (options is { } saved && flow.Jump != Jump.Exit)
            {
                _shell.ChangeOptions((saved & ~ShellOptions.OfShopt) | (_shell.Options & ShellOptions.OfShopt));
            }
        }
    }

    private Command Build(FunctionDefinition function)
    {
        _shell.Functions.NoteParsing(function.Name);
        return function.GetBody(_shell.Parsing.Stack);
    }

    /// <summary>A name with a slash is not searched for, so under <c>autocd</c> a folder must be noticed before it is run.</summary>
    private Flow? OfferFolder(ByteString path, ReadOnlySpan<ByteString> fields) =>
        _shell.Is(ShellOptions.AutoCd) && _shell.Directory.TypeOf(path) == FileType.Directory ? NotFound?.Invoke(fields) : null;

    private int ReportNotFound(ByteString name) => LaunchFailure.ReportNotFound(_shell, _interpreter.Commands, name);

    /// <summary>Reads the file of that name in FPATH, which should define the function. Null if none was read.</summary>
    private Flow? LoadFunction(ByteString name)
    {
        if (_shell.IsStrict
            || _shell.Variables.Get("FPATH") is not { IsEmpty: false } folders
            || _shell.Functions.Find(name) is not null
            || _shell.Search.Find(name, folders, path => FileSystem.TypeOf(path) == FileType.Regular) is not { } file)
        {
            return null;
        }

        using ScriptFile? script = _interpreter.Files.OpenScript(file);
        if (script is null)
        {
            _shell.Diagnostics.Report($"{file}: {Errors.Last.Describe()}");
            return null;
        }

        return _interpreter.Scripts.CallFile(file, script);
    }
}
