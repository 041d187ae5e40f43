using System.Runtime.CompilerServices;

namespace Posh.Syntax.Tree;

/// <summary>
/// A node's room for one thing that the evaluator has worked out about it. It is no part of the syntax, and losing it
/// costs only time. Whoever recalls a value must check that it still holds.
/// </summary>
public struct Memo
{
    private object? _value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T? Recall<T>()
        where T : class => _value as T;

    public T Keep<T>(T value)
        where T : class
    {
        _value = value;
        return value;
    }
}
