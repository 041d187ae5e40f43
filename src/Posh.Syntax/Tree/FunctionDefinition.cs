using Posh.Text;

namespace Posh.Syntax.Tree;

public sealed class FunctionDefinition : Command
{
    private readonly int _bodyStart;
    private readonly Level _level;
    private readonly Redirection[]? _redirections;
    private bool _isWhole;
    private Command? _body;

    public FunctionDefinition(SourcePosition position, ByteString name, Command body)
        : base(position) => (Name, _body, _isWhole) = (name, body, true);

    /// <summary>A definition whose braces, known to be valid and free of aliases, are parsed when needed.</summary>
    internal FunctionDefinition(SourcePosition position, ByteString name, int bodyStart, Redirection[] redirections, Level level)
        : base(position) => (Name, _bodyStart, _redirections, _level) = (name, bodyStart, redirections, level);

    public ByteString Name { get; }

    /// <summary>Null until <see cref="GetBody"/> has built it.</summary>
    public Command? BuiltBody => _body;

    /// <summary>See <see cref="ParserOptions.DefersBodies"/>.</summary>
    public Command GetBody(StackGuard stack) => _body ??= Build(stack, defersBodies: true);

    /// <summary>Leaves no branch of the body to be parsed later.</summary>
    public void BuildWhole(StackGuard stack)
    {
        if (!_isWhole)
        {
            (_body, _isWhole) = (Build(stack, defersBodies: false), true);
        }
    }

    private Command Build(StackGuard stack, bool defersBodies)
    {
        Command list = Parser.ParseListAt(Position with { Offset = _bodyStart + 1 }, _level, stack, defersBodies);
        var braces = new BraceGroup(Position with { Offset = _bodyStart }, list);
        Command body = _redirections is [_, ..] ? new RedirectedCommand(braces, _redirections) : braces;
        body.End = End;
        return body;
    }
}
