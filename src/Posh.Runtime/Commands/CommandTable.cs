using Posh.State;
using Posh.State.Undo;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Runtime.Commands;

/// <summary>The built-ins, and what a name means given those and the functions.</summary>
public sealed class CommandTable(ShellEnvironment shell)
{
    private readonly Dictionary<ByteString, Builtin> _builtins = new(capacity: 64);

    /// <summary>Those that the shell has at its present level.</summary>
    public IEnumerable<Builtin> Builtins => _builtins.Values.Where(IsAvailable);

    public void Add(ReadOnlySpan<byte> name, BuiltinAction action, Level level, Isolation isolation, BuiltinTraits traits = default)
    {
        var builtin = new Builtin(new ByteString(name), action, level, isolation, traits);
        _builtins.Add(builtin.Name, builtin);
    }

    public Builtin? FindBuiltin(ByteString name) =>
        _builtins.TryGetValue(name, out Builtin? builtin) && IsAvailable(builtin) ? builtin : null;

    public Meaning Find(ByteString name)
    {
        Builtin? builtin = FindBuiltin(name);
        return builtin is not { IsSpecial: true, IsExtension: false } && shell.Functions.Find(name) is { } function
            ? new Meaning(Function: function)
            : new Meaning(builtin);
    }

    internal bool DependsOnLevel(ByteString name) => _builtins.GetValueOrDefault(name) is { IsExtension: true };

    private bool IsAvailable(Builtin builtin) => !(builtin.IsExtension && shell.IsStrict);
}
