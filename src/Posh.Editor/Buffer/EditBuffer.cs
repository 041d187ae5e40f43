using Posh.Text;

namespace Posh.Editor;

/// <summary>The text being edited, its cursor, and the way back through its changes. Positions are byte offsets.</summary>
internal sealed class EditBuffer
{
    private readonly ByteBuffer _bytes = new();
    private readonly Stack<Change> _changes = [];
    private ByteString? _snapshot;
    private bool _stepIsOpen;

    public int Cursor { get; set; }

    /// <summary>Where <c>!</c> and <c>^</c> were typed as keys, and not pasted, recalled, yanked or completed.</summary>
    public List<int> TypedSigns { get; } = [];

    public int Length => _bytes.Length;

    public ReadOnlySpan<byte> Span => _bytes.Span;

    public ByteString Text => _snapshot ??= new ByteString(Span);

    /// <summary>Changes whenever the text does.</summary>
    public int Revision { get; private set; }

    /// <summary>The position one character before the cursor.</summary>
    public int Previous => Characters.Previous(Span, Cursor);

    /// <summary>The position one character after the cursor.</summary>
    public int Next => Characters.Next(Span, Cursor);

    public int LineStart => Span[..Cursor].LastIndexOf((byte)'\n') + 1;

    public int LineEnd => Span[Cursor..].IndexOf((byte)'\n') is >= 0 and int offset ? Cursor + offset : Length;

    public void Insert(ReadOnlySpan<byte> text) => Replace(Cursor, Cursor, text);

    public void Type(ReadOnlySpan<byte> character)
    {
        Insert(character);
        if (character is [(byte)'!' or (byte)'^'])
        {
            TypedSigns.Add(Cursor - 1);
        }
    }

    public ByteString Delete(int start, int end) => Replace(start, end, default);

    /// <summary>Leaves the cursor after the new text, and returns the old.</summary>
    public ByteString Replace(int start, int end, ReadOnlySpan<byte> text)
    {
        ByteString removed = start == end ? default : new ByteString(Span[start..end]);
        if (!removed.Is(text))
        {
            _changes.Push(new Change(start, text.Length, removed, Cursor, StartsStep: !_stepIsOpen));
            _stepIsOpen = true;
            Splice(start, end, text);
        }

        Cursor = start + text.Length;
        return removed;
    }

    /// <summary>Starts afresh with other text. This cannot be undone.</summary>
    public void Load(ReadOnlySpan<byte> text)
    {
        Splice(0, Length, text);
        _changes.Clear();
        (Cursor, _stepIsOpen) = (Length, false);
    }

    /// <summary>Ends a step: the changes between two calls are undone together.</summary>
    public void EndStep() => _stepIsOpen = false;

    public bool Undo()
    {
        _stepIsOpen = false;
        while (_changes.TryPop(out Change change))
        {
            Splice(change.Start, change.Start + change.InsertedLength, change.Removed);
            Cursor = change.CursorBefore;
            if (change.StartsStep)
            {
                return true;
            }
        }

        return false;
    }

    public void UndoAll()
    {
        while (Undo())
        {
        }
    }

    /// <summary>Moves to the line above (-1) or below (1), as many characters in as now. False if there is none.</summary>
    public bool MoveVertically(int direction)
    {
        if (direction < 0 ? LineStart == 0 : LineEnd == Length)
        {
            return false;
        }

        int column = Characters.Count(Span[LineStart..Cursor]);
        Cursor = direction < 0 ? LineStart - 1 : LineEnd + 1;
        Cursor = Forward(LineStart, column);
        return true;
    }

    /// <summary>The position so many characters after the cursor, but no further than the end of its line.</summary>
    public int Forward(int count) => Forward(Cursor, count);

    /// <summary>The same from another position in the cursor's line.</summary>
    public int Forward(int index, int count)
    {
        for (int end = LineEnd; count > 0 && index < end; count--)
        {
            index = Characters.Next(Span, index);
        }

        return index;
    }

    /// <summary>The position so many characters before the cursor, but no further than the start of its line.</summary>
    public int Backward(int count)
    {
        int index = Cursor;
        for (int start = LineStart; count > 0 && index > start; count--)
        {
            index = Characters.Previous(Span, index);
        }

        return index;
    }

    /// <summary>Where a character stands for the nth time after the cursor, or before it, in its line.</summary>
    public int? FindInLine(ReadOnlySpan<byte> character, bool forwards, int count)
    {
        int index = Cursor;
        for (int start = LineStart, end = LineEnd; count > 0; count -= Span[index..].StartsWith(character) ? 1 : 0)
        {
            int next = forwards ? Characters.Next(Span, index) : Characters.Previous(Span, index);
            if (forwards ? next >= end : index <= start)
            {
                return null;
            }

            index = next;
        }

        return index;
    }

    private void Splice(int start, int end, ReadOnlySpan<byte> text)
    {
        int oldLength = Length, growth = text.Length - (end - start);
        _bytes.AppendRepeated(' ', growth);
        _bytes.Span[end..oldLength].CopyTo(_bytes.Span[(start + text.Length)..]);
        text.CopyTo(_bytes.Span[start..]);
        _bytes.Length = oldLength + growth;
        for (int i = TypedSigns.Count - 1; i >= 0; i--)
        {
            if (TypedSigns[i] >= end)
            {
                TypedSigns[i] += growth;
            }
            else if (TypedSigns[i] >= start)
            {
                TypedSigns.RemoveAt(i);
            }
        }

        _snapshot = null;
        Revision++;
    }

    private readonly record struct Change(int Start, int InsertedLength, ByteString Removed, int CursorBefore, bool StartsStep);
}
