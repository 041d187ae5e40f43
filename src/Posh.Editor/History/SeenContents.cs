using Posh.Text;

namespace Posh.Editor;

/// <summary>What one shell has seen of a history file, by which it tells what other shells have added.</summary>
internal sealed class SeenContents
{
    private const int EndingLength = 256;

    private List<ByteString> _pieces = [];
    private long _length;

    /// <summary>While the file still has this where it was, nothing before it has been removed.</summary>
    private ByteString _ending;

    /// <summary>The commands that were found in the file and not taken yet.</summary>
    public CommandCollection Unread { get; set; } = [];

    public void Reset(ByteString contents)
    {
        (_pieces, _length, _ending) = ([], 0, default);
        Add(contents);
    }

    /// <summary>Notes what has been appended to the file.</summary>
    public void Add(ByteString piece)
    {
        if (!piece.IsEmpty)
        {
            _pieces.Add(piece);
            _length += piece.Length;
            _ending = piece.Length >= EndingLength ? piece : _ending + piece;
            _ending = _ending[Math.Max(0, _ending.Length - EndingLength)..];
        }
    }

    public void CatchUp(OpenFile file, HistoryOwner owner)
    {
        ByteString Usable(ByteString text) => owner == HistoryOwner.Us ? HistoryFormat.WholeLines(text) : text;
        if (_length > 0 && file.Read(_length - _ending.Length, _ending.Length) == _ending)
        {
            ByteString added = Usable(file.Read(_length, Math.Max(0, file.Size - _length)));
            Unread.AddFrom(HistoryFormat.ReadLines(added));
            Add(added);
            return;
        }

        // The file was written anew, which only ever removes commands. So the new ones start at the first that was not there.
        ByteString contents = Usable(file.Read(0, file.Size));
        CommandCollection old = HistoryFormat.Read(ByteString.Join(default, [.. _pieces]), owner);
        CommandCollection now = HistoryFormat.Read(contents, owner);
        int known = 0;
        for (int i = 0; i < old.Count && known < now.Count; i++)
        {
            known += old[i] == now[known] ? 1 : 0;
        }

        // What was removed before it was taken, such as a secret, must not be taken now.
        HashSet<ByteString> remaining = Unread.Count == 0 ? [] : [.. now];
        Unread = Unread.Filter(index => remaining.Contains(Unread[index]));
        Unread.AddFrom(now, known);
        Reset(contents);
    }
}
