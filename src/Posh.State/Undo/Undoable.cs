namespace Posh.State.Undo;

/// <summary>A value that is cheap to copy, and that each subshell puts back when it ends.</summary>
public sealed class Undoable<T>(T value) : StatePart
{
    private T _value = value;
    private Saved? _saved;

    public ref T Value => ref _value;

    public override void Save() => _saved = new Saved(_value, _saved);

    public override void Restore() => (_value, _saved) = (_saved!.Value, _saved.Outer);

    private sealed class Saved(T value, Saved? outer)
    {
        public T Value { get; } = value;

        public Saved? Outer { get; } = outer;
    }
}
