using Posh.Runtime.Builtins;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Commands;

/// <summary>The built-ins and functions, by name.</summary>
public sealed class CommandTable
{
    private readonly Dictionary<ByteString, Builtin> _builtins = new(capacity: 64);
    private readonly Dictionary<ByteString, FunctionDefinition> _functions = [];
    private readonly List<(ByteString Name, FunctionDefinition? Before)> _undo = [];

    internal CommandTable() => BuiltinTable.Register(this);

    /// <summary>Changes whenever a name may have come to mean something else, which invalidates the look-ups cached in the tree.</summary>
    public int Version { get; private set; } = 1;

    public IEnumerable<Builtin> Builtins => _builtins.Values;

    public IEnumerable<FunctionDefinition> Functions => _functions.Values;

    /// <summary>A virtual subshell is running, so definitions must be undone later.</summary>
    internal bool LogsChanges { get; set; }

    internal int UndoCount => _undo.Count;

    public void Add(Builtin builtin) => _builtins.Add(builtin.Name, builtin);

    public Builtin? FindBuiltin(ByteString name, bool isStrict) =>
        _builtins.TryGetValue(name, out Builtin? builtin) && !(isStrict && builtin.IsExtension) ? builtin : null;

    public FunctionDefinition? FindFunction(ByteString name) => _functions.GetValueOrDefault(name);

    public Meaning Find(ByteString name, bool isStrict)
    {
        Builtin? builtin = FindBuiltin(name, isStrict);
        return builtin is not { IsSpecial: true, IsExtension: false } && FindFunction(name) is { } function
            ? new Meaning(Function: function)
            : new Meaning(builtin);
    }

    /// <summary>Defines a function, or with null removes it.</summary>
    public void Define(ByteString name, FunctionDefinition? function)
    {
        if (LogsChanges)
        {
            _undo.Add((name, FindFunction(name)));
        }

        Store(name, function);
    }

    internal bool DependsOnStrictMode(ByteString name) => FindBuiltin(name, isStrict: false) is { IsExtension: true };

    internal void RollBackTo(int mark)
    {
        for (; _undo.Count > mark; _undo.RemoveAt(_undo.Count - 1))
        {
            Store(_undo[^1].Name, _undo[^1].Before);
        }
    }

    private void Store(ByteString name, FunctionDefinition? function)
    {
        Version++;

        // The key is replaced too: it is a slice of the old definition's source, which it would keep alive.
        _functions.Remove(name);
        if (function is not null)
        {
            _functions.Add(name, function);
        }
    }
}
