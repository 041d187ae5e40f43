using Posh.Text;

namespace Posh.Checking;

/// <summary>
/// The comments that silence findings. <c># csh-posix: allow [code...]</c> covers its own line, or if it stands alone the
/// command below it. <c>allow-file</c> covers everything. With no code, it is for every finding but a syntax error.
/// </summary>
internal sealed class Allowances(ByteString text)
{
    private const string Any = "*";

    private readonly bool _isInUse = text.Span.IndexOf(Marker) >= 0;
    private readonly List<(int Start, int End)> _comments = [];
    private readonly List<(int Start, int End)> _extents = [];

    /// <summary>For each code, how far the allowances that have begun reach.</summary>
    private readonly Dictionary<string, int> _ends = [];
    private Queue<Allowance>? _waiting;

    private static ReadOnlySpan<byte> Marker => "csh-posix:"u8;

    public void AddComment(int start, int end)
    {
        if (_isInUse && text.Span[start..end].TrimStart("# \t"u8).StartsWith(Marker))
        {
            _comments.Add((start, end));
        }
    }

    /// <summary>Notes text that belongs together, so that an allowance for its first line covers all of it.</summary>
    public void AddExtent(int start, int end)
    {
        if (_isInUse)
        {
            _extents.Add((start, end));
        }
    }

    /// <summary>To be asked once the script is parsed, with offsets that never decrease.</summary>
    public bool Allows(int offset, string code)
    {
        if (_waiting is null)
        {
            _extents.Sort();
            _waiting = new Queue<Allowance>(_comments.SelectMany(Read).OrderBy(allowance => allowance.Start));
        }

        while (_waiting.TryPeek(out Allowance? next) && next.Start <= offset)
        {
            _ends[next.Code] = Math.Max(_ends.GetValueOrDefault(next.Code), _waiting.Dequeue().End);
        }

        return offset < _ends.GetValueOrDefault(code) || (code != Finding.SyntaxError && offset < _ends.GetValueOrDefault(Any));
    }

    private IEnumerable<Allowance> Read((int Start, int End) comment)
    {
        // A reason may follow, after another # or --.
        string[] words = [.. text[comment.Start..comment.End].ToString().Split(':', 2)[1]
            .Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries).TakeWhile(word => word is not ("--" or ['#', ..]))];
        if (words is not [("allow" or "allow-file") and var verb, .. var codes])
        {
            return [];
        }

        int lineStart = text.Span[..comment.Start].LastIndexOf((byte)'\n') + 1;
        (int start, int end) = verb == "allow-file" ? (0, int.MaxValue)
            : text.Span[lineStart..comment.Start].ContainsAnyExcept(" \t"u8) ? (lineStart, comment.End)
            : (comment.End, EndOfNextCommand(comment.End));
        return codes.DefaultIfEmpty(Any).Select(code => new Allowance(start, end, code));
    }

    private int EndOfNextCommand(int offset)
    {
        int start = ~_extents.BinarySearch((offset, int.MaxValue));
        int end = start < _extents.Count ? EndOfLine(_extents[start].Start) : offset;
        for (int i = start; i < _extents.Count && _extents[i].Start <= end; i++)
        {
            end = _extents[i].End > end ? EndOfLine(_extents[i].End - 1) : end;
        }

        return end;
    }

    private int EndOfLine(int offset) => text[offset..].IndexOf('\n') is >= 0 and int length ? offset + length : text.Length;

    private sealed record Allowance(int Start, int End, string Code);
}
