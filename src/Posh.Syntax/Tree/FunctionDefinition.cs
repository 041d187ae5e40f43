using Posh.Text;

namespace Posh.Syntax.Tree;

public sealed class FunctionDefinition : Command
{
    private readonly int _bodyStart;
    private readonly Level _level;
    private bool _isWhole;
    private Command? _body;

    public FunctionDefinition(SourcePosition position, ByteString name, Command body)
        : base(position) => (Name, _body, _isWhole) = (name, body, true);

    /// <summary>A definition whose body, known to be valid and free of aliases, is parsed when needed.</summary>
    internal FunctionDefinition(SourcePosition position, ByteString name, int bodyStart, Level level)
        : base(position) => (Name, _bodyStart, _level) = (name, bodyStart, level);

    public ByteString Name { get; }

    /// <summary>Null until <see cref="GetBody"/> has built it.</summary>
    public Command? BuiltBody => _body;

    private SourcePosition BodyPosition => Position with { Offset = _bodyStart };

    /// <summary>See <see cref="ParserOptions.DefersBodies"/>.</summary>
    public Command GetBody(StackGuard stack) => _body ??= Parser.ParseCommandAt(BodyPosition, _level, stack, defersBodies: true);

    /// <summary>Leaves no branch of the body to be parsed later.</summary>
    public void BuildWhole(StackGuard stack)
    {
        if (!_isWhole)
        {
            (_body, _isWhole) = (Parser.ParseCommandAt(BodyPosition, _level, stack, defersBodies: false), true);
        }
    }
}
