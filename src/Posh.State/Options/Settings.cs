using Posh.State.Undo;
using Posh.Syntax;

namespace Posh.State.Options;

/// <summary>The options in force. The parser follows them.</summary>
internal sealed class Settings(ParserOptions parsing, SubshellStack subshells) : StatePart
{
    private readonly Undoable<ShellOptions> _options = new(default);

    public ShellOptions Options
    {
        get => _options.Value;
        set
        {
            _options.Value = value;
            parsing.Level = Is(ShellOptions.Posix) ? Level.Strict : Is(ShellOptions.Bashisms) ? Level.Bashisms : Level.Default;
        }
    }

    /// <summary>A subshell of an interactive shell is not interactive, though <c>$-</c> still says so.</summary>
    public bool IsInteractive => Is(ShellOptions.Interactive) && subshells.Depth == 0;

    public bool Is(ShellOptions option) => (Options & option) != 0;

    public override void Save() => _options.Save();

    public override void Restore()
    {
        _options.Restore();
        Options = _options.Value;
    }
}
