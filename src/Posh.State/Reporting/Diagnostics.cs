using System.Text;
using Posh.State.Traps;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.State.Reporting;

/// <summary>Writes error messages: <c>file:line:column: message</c>, and on a terminal the source line with a caret.</summary>
public sealed class Diagnostics(ShellEnvironment shell) : IErrors
{
    /// <summary>So many characters of the source line are shown on each side of the caret.</summary>
    private const int Context = 60;

    /// <summary>In a process whose descriptors are already those of a program, and no longer what the table says.</summary>
    public bool WritesDirectly { get; set; }

    /// <summary>Reports a problem with the current command.</summary>
    public void Report(string message) => Report(shell.Current?.Position, message);

    /// <summary>Reports a problem at an offset in the current command's source.</summary>
    public void Report(int? offset, string message) =>
        Report(shell.Current?.Position is { } position ? position with { Offset = offset ?? position.Offset } : null, message);

    public void Report(SourcePosition? position, string message) =>
        Write(Format(position?.Locate(), message, !WritesDirectly && shell.Descriptors.IsTerminal(Descriptor.StandardError)));

    /// <summary>Reports a shell error, and returns the exception to throw.</summary>
    public ShellException Error(string message, int status = ExitStatus.Failure) => Error(null, message, status);

    public ShellException Error(int? offset, string message, int status = ExitStatus.Failure)
    {
        Report(offset, message);
        return Abort(status);
    }

    public ShellException Error(SyntaxException error)
    {
        Report(error.Position, error.Message);
        return Abort(ExitStatus.Misuse, Backtrace.Describe(shell, ExitStatus.Misuse, error));
    }

    /// <summary>The exception for an error that has been reported already.</summary>
    public ShellException Abort(int status) => Abort(status, Backtrace.Describe(shell, status));

    /// <summary>Like <see cref="Error(string, int)"/>, for a failed fork or pipe. Writing it must not need another.</summary>
    public ShellException ResourceError(string action)
    {
        ByteString message = Format(shell.Current?.Position.Locate(), $"{action}: {Errors.Last.Describe()}", false);
        int real = shell.Descriptors.RealOf(Descriptor.StandardError);
        Descriptor.Write(real < 0 ? Descriptor.StandardError : real, message);
        return new ShellException(ExitStatus.Misuse) { IsResourceFailure = true };
    }

    /// <summary>Says what is left to say about an exception that ends a shell, a subshell or an interactive command.</summary>
    /// <returns>The exit status.</returns>
    public int Conclude(Exception exception)
    {
        switch (exception)
        {
            case ShellException error:
                Write(error.Backtrace ?? "");
                return error.Status;
            case InterruptException interrupt:
                return ExitStatus.OfSignal(interrupt.Signal);
            case SyntaxException error:
                Report(error.Position, error.Message);
                return ExitStatus.Misuse;
            case OutOfMemoryException:
                shell.Output.Clear();
                Write(ByteString.Concat(shell.Name, ": out of memory\n"u8));
                return ExitStatus.Misuse;
            default:
                Report($"internal error, please report it: {exception.GetType().Name}: {exception.Message}");
                return ExitStatus.Misuse;
        }
    }

    /// <summary>Writes to standard error as it is, for prompts, traces and notices.</summary>
    public void Write(ByteString text) =>
        _ = WritesDirectly ? Descriptor.Write(Descriptor.StandardError, text) : shell.Descriptors.Write(Descriptor.StandardError, text);

    private ShellException Abort(int status, string? backtrace) =>
        new(status) { Backtrace = backtrace, RestoreScene = shell.Traps[TrapTable.Exit] is null ? null : SaveScene() };

    private Action SaveScene()
    {
        PositionalParameters positional = shell.Positional;
        return shell.Calls.SaveScene() + (() => shell.Positional = positional);
    }

    private string Format(Location? location, string message, bool onTerminal)
    {
        string place = Quoting.Visible(location?.ToString() ?? shell.Name.ToString());
        message = Quoting.Visible(message);
        if (!onTerminal || location is not { } where)
        {
            return $"{place}: {message}\n";
        }

        bool inColour = shell.Variables.Get("NO_COLOR") is not { IsEmpty: false }
            && shell.Variables.Get("TERM") is { } term && !term.Is("dumb"u8);
        (string bold, string red, string plain) = inColour ? ("\e[1m", "\e[1;31m", "\e[m") : ("", "", "");
        string before = Excerpt(where.Before, fromEnd: true).TrimStart();
        string indent = new(' ', before.EnumerateRunes().Sum(Width));
        return $"{bold}{place}:{plain} {message}\n  {before}{Excerpt(where.After, fromEnd: false)}\n  {indent}{red}^{plain}\n";
    }

    private static string Excerpt(ByteString text, bool fromEnd)
    {
        string shown = text.Length <= Context ? text.ToString() : fromEnd ? $"...{text[^Context..]}" : $"{text[..Context]}...";
        return Quoting.Visible(shown.Replace('\t', ' '));
    }

    private static int Width(Rune character) => character.IsAscii ? 1 : Math.Max(0, Wcwidth.UnicodeCalculator.GetWidth(character.Value));
}
