using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax;

/// <summary>The words that brace expansion makes of one, as of <c>a{b,c}{1..3}</c>. They are counted first, and made one by one.</summary>
public sealed class Braces
{
    /// <summary>One word expands to no more than so many.</summary>
    public const int MaxWords = 10_000_000;

    private readonly Sequence _whole;
    private readonly int _offset;
    private readonly WordBuilder _builder = new();

    private Braces(Sequence whole, int offset) => (_whole, _offset) = (whole, offset);

    /// <summary>How many words there are, or something above <see cref="MaxWords"/>.</summary>
    public long Count => _whole.Count;

    public Word this[long index]
    {
        get
        {
            _whole.Add(index, _builder);
            Word word = _builder.End(0, _offset);
            return word is { IsPlain: true, Text.Span: not [(byte)'~', ..] } ? word : Tildes.MarkLeading(word);
        }
    }

    /// <summary>Returns null if the word has nothing to expand. It must not be <see cref="IsTooDeep"/>.</summary>
    public static Braces? Find(Word word, bool withRanges)
    {
        if (!HasOpeningBrace(word))
        {
            return null;
        }

        // The sequence around all groups, and for each open brace its alternatives so far.
        List<Piece> current = [];
        Stack<(List<Piece> Outer, List<List<Piece>> Alternatives)> open = [];
        bool expands = false;
        foreach (WordPart part in SplitAtPunctuation(word))
        {
            char mark = part is Literal { IsQuoted: false, Text.Length: 1 } literal ? (char)literal.Text[0] : '\0';
            if (mark == '{')
            {
                open.Push((current, [current = []]));
            }
            else if (mark == ',' && open.Count > 0)
            {
                open.Peek().Alternatives.Add(current = []);
            }
            else if (mark == '}' && open.Count > 0)
            {
                (current, List<List<Piece>> alternatives) = open.Pop();
                Piece? group = alternatives.Count > 1 ? new Choice(alternatives)
                    : withRanges && alternatives[0] is [Text { Part: Literal { IsQuoted: false } inside }] ? Range(inside)
                    : null;
                expands |= group is not null;
                current.AddRange(group is not null ? [group] : [.. Unexpanded(alternatives, word.Offset), new Text(part)]);
            }
            else
            {
                current.Add(new Text(part));
            }
        }

        while (open.TryPop(out (List<Piece> Outer, List<List<Piece>> Alternatives) unclosed))
        {
            current = unclosed.Outer;
            current.AddRange(Unexpanded(unclosed.Alternatives, word.Offset));
        }

        return expands ? new Braces(new Sequence(current), word.Offset) : null;
    }

    /// <summary>Whether braces nest beyond <see cref="ParserOptions.MaxNesting"/>.</summary>
    public static bool IsTooDeep(Word word)
    {
        int depth = 0;
        foreach (WordPart part in word.Parts)
        {
            foreach (byte item in part is Literal { IsQuoted: false } literal ? literal.Text.Span : default)
            {
                if ((depth += item == '{' ? 1 : item == '}' && depth > 0 ? -1 : 0) > ParserOptions.MaxNesting)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether there is a group with commas.</summary>
    public static bool HasGroup(Word word) => IsTooDeep(word) || Find(word, withRanges: false) is not null;

    /// <summary>Whether there is what looks like a range, such as <c>{1..9}</c> or <c>{a..$z}</c>.</summary>
    public static bool HasRange(Word word)
    {
        (bool isOpen, bool hasDots) = (false, false);
        foreach (WordPart piece in HasOpeningBrace(word) ? SplitAtPunctuation(word) : [])
        {
            ByteString text = piece is Literal { IsQuoted: false } literal ? literal.Text : default;
            if (text.Is('}') && isOpen && hasDots)
            {
                return true;
            }

            isOpen = text.Is('{') || (isOpen && !text.Is(',') && !text.Is('}') && !text.Contains('/'));
            hasDots = !text.Is('{') && (hasDots || text.Span.IndexOf(".."u8) >= 0);
        }

        return false;
    }

    public static bool HasOpeningBrace(Word word) =>
        Array.Exists(word.Parts, part => part is Literal { IsQuoted: false } literal && literal.Text.Contains('{'));

    private static Steps? Range(Literal inside) => BraceRange.Parse(inside.Text) is { } range ? new Steps(range, inside.Offset) : null;

    private static List<Piece> Unexpanded(List<List<Piece>> alternatives, int offset)
    {
        List<Piece> pieces = [];
        foreach (List<Piece> alternative in alternatives)
        {
            pieces.Add(new Text(new Literal(offset, pieces.Count == 0 ? "{" : ",", isQuoted: false)));
            pieces.AddRange(alternative);
        }

        return pieces;
    }

    private static List<WordPart> SplitAtPunctuation(Word word)
    {
        List<WordPart> pieces = [];
        foreach (WordPart part in word.Parts)
        {
            if (part is not Literal { IsQuoted: false, Text: var text })
            {
                pieces.Add(part);
                continue;
            }

            for (int length; !text.IsEmpty; text = text[length..])
            {
                length = text.Span.IndexOfAny("{,}"u8) switch { < 0 => text.Length, 0 => 1, var index => index };
                pieces.Add(new Literal(part.Offset, text[..length], isQuoted: false));
            }
        }

        return pieces;
    }

    private abstract class Piece
    {
        /// <summary>How many forms it takes. Counting stops just above the limit, so it cannot overflow.</summary>
        public long Count { get; protected init => field = Math.Min(value, MaxWords + 1); } = 1;

        public abstract void Add(long index, WordBuilder builder);
    }

    private sealed class Text(WordPart part) : Piece
    {
        public WordPart Part => part;

        public override void Add(long index, WordBuilder builder) => builder.Join(part);
    }

    private sealed class Steps : Piece
    {
        private readonly BraceRange _range;
        private readonly int _offset;

        public Steps(BraceRange range, int offset) => (_range, _offset, Count) = (range, offset, range.Count);

        // Between the two alphabets lie a bracket and a backslash.
        public override void Add(long index, WordBuilder builder) => builder.AddText(_offset, _range[index], isQuoted: _range.HasLetters);
    }

    private sealed class Sequence : Piece
    {
        private readonly List<Piece> _pieces;

        public Sequence(List<Piece> pieces)
        {
            _pieces = pieces;
            foreach (Piece piece in pieces)
            {
                Count *= piece.Count;
            }
        }

        public override void Add(long index, WordBuilder builder)
        {
            long period = Count;
            foreach (Piece piece in _pieces)
            {
                period /= piece.Count;
                piece.Add(index / period, builder);
                index %= period;
            }
        }
    }

    private sealed class Choice : Piece
    {
        private readonly List<Sequence> _alternatives;

        /// <summary>The index of each alternative's first form.</summary>
        private readonly List<long> _starts = [];

        public Choice(List<List<Piece>> alternatives)
        {
            _alternatives = alternatives.ConvertAll(pieces => new Sequence(pieces));
            Count = 0;
            foreach (Sequence alternative in _alternatives)
            {
                _starts.Add(Count);
                Count += alternative.Count;
            }
        }

        public override void Add(long index, WordBuilder builder)
        {
            int found = _starts.BinarySearch(index);
            int chosen = found >= 0 ? found : ~found - 1;
            _alternatives[chosen].Add(index - _starts[chosen], builder);
        }
    }
}
