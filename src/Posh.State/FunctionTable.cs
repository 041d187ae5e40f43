using Posh.State.Undo;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.State;

/// <summary>The functions, by name.</summary>
public sealed class FunctionTable : StatePart
{
    private readonly Dictionary<ByteString, FunctionDefinition> _functions = [];

    /// <summary>For each virtual subshell, what the names that it has changed meant before.</summary>
    private readonly List<Dictionary<ByteString, FunctionDefinition?>?> _saved = [];
    private CalledFunctions? _called;

    /// <summary>Changes whenever a name may have come to mean something else.</summary>
    public int Version { get; private set; }

    public IEnumerable<FunctionDefinition> All => _functions.Values;

    public FunctionDefinition? Find(ByteString name) => _functions.GetValueOrDefault(name);

    /// <summary>Defines a function, or with null removes it.</summary>
    public void Define(ByteString name, FunctionDefinition? function)
    {
        if (_saved.Count > 0)
        {
            (_saved[^1] ??= []).TryAdd(name, Find(name));
        }

        Store(name, function);
    }

    /// <summary>Call when a part of the function that was only checked is about to be parsed.</summary>
    public void NoteParsing(ByteString name) => _called?.Note(name);

    /// <summary>Call before forking: builds the bodies that earlier children have needed.</summary>
    /// <param name="keepsTrees">Commands that have run must not be replaced, as their counts go with them.</param>
    public void BuildForChildren(StackGuard stack, bool keepsTrees)
    {
        _called ??= _functions.Count > 0 && SharedMemory.TryCreate(4096) is { } page ? new CalledFunctions(page) : null;
        if (_called?.TakeNews() == true)
        {
            try
            {
                All.Where(function => _called.Include(function.Name) && !(keepsTrees && function.BuiltBody is not null))
                    .ToList().ForEach(function => function.BuildWhole(stack));
            }
            catch (SyntaxException)
            {
                // Too deep for the stack that is left here. That is for whoever calls the function to report.
            }
        }
    }

    public override void Save() => _saved.Add(null);

    public override void Restore()
    {
        if (_saved[^1] is { } changed)
        {
            foreach ((ByteString name, FunctionDefinition? before) in changed)
            {
                Store(name, before);
            }
        }

        _saved.RemoveAt(_saved.Count - 1);
    }

    public override void Keep() => _saved.RemoveAt(0);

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
