using Posh.Syntax.Parsing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>Collects the parts of a word, joining neighbouring text. Words nest, so the parts form a stack.</summary>
internal sealed class WordBuilder
{
    private readonly Scratch<WordPart> _parts = new();
    private readonly ByteBuffer _joined = new();

    // Text that is not yet a part. Usually it is one slice of the source, and is never copied.
    private bool _hasText;
    private ByteString _text;
    private int _textOffset;
    private bool _textIsQuoted;

    /// <summary>Grows whenever anything is added.</summary>
    public int Additions { get; private set; }

    /// <summary>Starts a word; pass the result to <see cref="End"/>.</summary>
    public int Begin()
    {
        Flush();
        return _parts.Count;
    }

    public void AddText(int offset, ByteString text, bool isQuoted)
    {
        Additions++;
        if (_hasText && _textIsQuoted == isQuoted)
        {
            _joined.Append(_text);
            _text = text;
            return;
        }

        Flush();
        (_hasText, _text, _textOffset, _textIsQuoted) = (true, text, offset, isQuoted);
    }

    public void Add(WordPart part)
    {
        Additions++;
        Flush();
        _parts.Add(part);
    }

    /// <summary>Adds a part of another word, whose text may run together with its new neighbours.</summary>
    public void Join(WordPart part)
    {
        if (part is Literal literal)
        {
            AddText(literal.Offset, literal.Text, literal.IsQuoted);
        }
        else
        {
            Add(part);
        }
    }

    public Word End(int mark, int offset)
    {
        Flush();
        return Word.Create(offset, _parts.TakeFrom(mark));
    }

    public void Abandon(int mark)
    {
        Flush();
        _parts.Truncate(mark);
    }

    private void Flush()
    {
        if (!_hasText)
        {
            return;
        }

        if (_joined.Length > 0)
        {
            _joined.Append(_text);
            _text = _joined.Take();
        }

        _parts.Add(new Literal(_textOffset, _text, _textIsQuoted));
        _hasText = false;
    }
}
