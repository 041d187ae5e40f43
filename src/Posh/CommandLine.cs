using Posh.State;
using Posh.State.Options;
using Posh.State.Variables;
using Posh.Text;
using Posh.Unix;

namespace Posh;

/// <summary>The arguments of <c>sh</c>, and what the name that the shell was called by implies.</summary>
internal sealed class CommandLine
{
    private readonly bool _hasLoginName;
    private readonly ByteString _zero;

    public CommandLine(ByteString[] arguments)
    {
        _zero = arguments.Length > 0 ? arguments[0] : Product.Name;
        _hasLoginName = _zero.StartsWith('-');
        ProgramName = _hasLoginName ? _zero[1..] : _zero;
        Arguments = arguments.Length > 0 ? arguments[1..] : [];
    }

    public ByteString ProgramName { get; }

    public ByteString[] Arguments { get; }

    /// <summary>Whether System.CommandLine is needed. The options that start a shell do not count.</summary>
    public bool HasLongOption =>
        Arguments is [{ Length: > 2 } first, ..] && first.Span.StartsWith("--"u8)
        && !first.Is("--login"u8) && !OptionParser.NamesReport(first);

    /// <summary>The files that <c>--profile</c> and <c>--coverage</c> name, after <see cref="Parse"/>.</summary>
    public (ByteString? Profile, ByteString? Coverage) Reports { get; private set; }

    /// <summary>Sets <c>$0</c> and the positional parameters, and returns the options.</summary>
    /// <param name="operand">The command string or the script's path; null if commands come from standard input.</param>
    public ShellOptions Parse(ShellEnvironment shell, out ByteString? operand)
    {
        var parser = new OptionParser(Arguments, isInvocation: true);
        if ((parser.Parse() ?? (parser.ListingSign is { } sign ? $"{sign}o: needs the name of an option" : null)) is { } problem)
        {
            throw shell.Diagnostics.Error($"{problem} (see --help)", ExitStatus.Misuse);
        }

        ShellOptions implied = (_hasLoginName ? ShellOptions.Login : 0) | (shell.IsCalled("posh"u8) ? ShellOptions.Posix : 0);
        ReadOnlySpan<ByteString> operands = parser.Operands;
        bool hasCommand = (parser.TurnedOn & ShellOptions.CommandString) != 0;
        (shell.Name, Reports) = (_zero, (parser.Profile, parser.Coverage));
        operand = null;
        if (hasCommand || ((parser.TurnedOn & ShellOptions.StandardInput) == 0 && !operands.IsEmpty))
        {
            operand = operands.IsEmpty ? throw shell.Diagnostics.Error("-c: needs a command", ExitStatus.Misuse) : operands[0];
            shell.Name = hasCommand && operands.Length > 1 ? operands[1] : _zero;
            operands = operands[Math.Min(hasCommand ? 2 : 1, operands.Length)..];
        }
        else
        {
            bool hasTerminal = Terminal.IsTerminal(Descriptor.StandardInput) && Terminal.IsTerminal(Descriptor.StandardError);
            implied |= ShellOptions.StandardInput | (hasTerminal ? ShellOptions.Interactive : 0);
        }

        if ((parser.ApplyTo(implied) & ShellOptions.Interactive) != 0)
        {
            bool isStrict = (parser.ApplyTo(implied) & ShellOptions.Posix) != 0;
            const ShellOptions BeyondTheStandard = ShellOptions.Bashisms | ShellOptions.HistExpand | ShellOptions.PromptMarks;
            implied |= ShellOptions.Monitor | ShellOptions.Emacs | ShellOptions.Highlight | ShellOptions.Suggest
                | (shell.IsCalled("sh"u8) ? 0 : ShellOptions.BraceExpand | (isStrict ? 0 : BeyondTheStandard));
        }

        shell.Positional = new PositionalParameters(operands);
        return parser.ApplyTo(implied);
    }
}
