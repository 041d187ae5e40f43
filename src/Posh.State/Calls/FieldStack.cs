using Posh.State.Undo;
using Posh.Text;

namespace Posh.State.Calls;

/// <summary>The fields of all the commands under way, innermost last, so that running a command allocates no list.</summary>
public sealed class FieldStack : StatePart
{
    private readonly Undoable<int> _mark = new(0);
    private ByteString[] _fields = new ByteString[32];

    public int Count { get; private set; }

    public void Push(ByteString field)
    {
        if (Count == _fields.Length)
        {
            Array.Resize(ref _fields, 2 * Count);
        }

        _fields[Count++] = field;
    }

    /// <summary>The fields pushed since there were <paramref name="mark"/>. Later pushes do not disturb them.</summary>
    public Span<ByteString> From(int mark) => _fields.AsSpan(mark, Count - mark);

    public void Truncate(int mark)
    {
        // A few stale slots are soon overwritten; many could keep a lot of memory alive.
        if (Count - mark > 32)
        {
            From(mark).Clear();
        }

        Count = mark;
    }

    public override void Save()
    {
        _mark.Value = Count;
        _mark.Save();
    }

    public override void Restore()
    {
        _mark.Restore();
        Truncate(_mark.Value);
    }
}
