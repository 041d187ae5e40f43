using Posh.Text;

namespace Posh.Syntax.Tree;

/// <summary>A branch of <c>if</c> or <c>case</c>, known to be valid and free of aliases, that is parsed when first needed.</summary>
public sealed class DeferredList : Command
{
    private readonly Level _level;
    private Command? _body;

    internal DeferredList(SourcePosition position, Level level)
        : base(position) => _level = level;

    /// <summary>Null until <see cref="GetBody"/> has built it.</summary>
    public Command? BuiltBody => _body;

    public Command GetBody(StackGuard stack) => _body ??= Parser.ParseListAt(Position, _level, stack, defersBodies: true);
}
