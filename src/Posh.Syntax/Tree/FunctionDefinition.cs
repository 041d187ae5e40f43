using Posh.Text;

namespace Posh.Syntax.Tree;

public sealed class FunctionDefinition : Command
{
    private readonly int _bodyStart;
    private readonly Level _level;
    private Command? _body;

    public FunctionDefinition(SourcePosition position, ByteString name, Command body)
        : base(position) => (Name, _body) = (name, body);

    /// <summary>A definition whose body, known to be valid and free of aliases, is parsed again when needed.</summary>
    internal FunctionDefinition(SourcePosition position, ByteString name, int bodyStart, Level level)
        : base(position) => (Name, _bodyStart, _level) = (name, bodyStart, level);

    public ByteString Name { get; }

    /// <summary>Null until <see cref="GetBody"/> has built it.</summary>
    public Command? BuiltBody => _body;

    /// <summary>See <see cref="ParserOptions.DefersFunctionBodies"/>.</summary>
    public Command GetBody(StackGuard stack) =>
        _body ??= Parser.ParseCommandAt(Position.Source, _bodyStart, new ParserOptions { Level = _level, Stack = stack });
}
