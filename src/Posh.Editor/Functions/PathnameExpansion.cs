using Posh.Text;

namespace Posh.Editor;

/// <summary>The commands that expand the current bigword as a pathname, by their keys in vi. Each is false if nothing matches.</summary>
/// <param name="isBeforeCursor">The cursor stands after the character that counts, as it does outside command mode.</param>
internal sealed class PathnameExpansion(EditSession session, bool isBeforeCursor = false)
{
    private readonly EditBuffer _buffer = session.Buffer;

    /// <summary><c>=</c></summary>
    public bool List()
    {
        IReadOnlyList<Candidate> matches = Match(out _, out _).Candidates;
        if (matches.Count > 0)
        {
            session.View.Leave(below: layout => new CandidateGrid(matches).AddTo(layout));
        }

        return matches.Count > 0;
    }

    /// <summary><c>\</c></summary>
    public bool Complete()
    {
        Completions matches = Match(out int start, out int end);
        if (matches.Candidates.Count > 0)
        {
            ByteString common = matches.Common.IsEmpty ? _buffer.Text[start..end] : matches.Common;
            _buffer.Replace(start, end, matches.Candidates is [var only] ? only.Text + only.Ending : common);
        }

        return matches.Candidates.Count > 0;
    }

    /// <summary><c>*</c></summary>
    public bool Expand()
    {
        IReadOnlyList<Candidate> matches = Match(out int start, out int end).Candidates;
        if (matches.Count > 0)
        {
            _buffer.Replace(start, end, ByteString.Join(" "u8, [.. matches.Select(match => match.Text)]));
        }

        return matches.Count > 0;
    }

    private Completions Match(out int start, out int end)
    {
        // On a blank there is no bigword, and an empty one after the blank stands in.
        start = end = isBeforeCursor ? _buffer.Cursor : _buffer.Next;
        while (start > 0 && !Words.IsSeparator(_buffer.Span, start - 1))
        {
            start--;
        }

        while (start < end && end < _buffer.Length && !Words.IsSeparator(_buffer.Span, end))
        {
            end++;
        }

        return session.Host.ExpandPathnames(_buffer.Text[start..end]);
    }
}
