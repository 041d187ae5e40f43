using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>Reads the bodies of here-documents (POSIX 2.7.4), which start after the next newline token.</summary>
internal sealed class HereDocumentReader(ParseContext context, Scanner scanner)
{
    private readonly List<(Redirection Redirection, bool StripsTabs)> _pending = [];

    /// <summary>The documents before this one wait for a newline outside the current command substitution.</summary>
    private int _first;

    public int Count => _pending.Count;

    public bool HasPending => Count > 0;

    /// <summary>Until its body is read, the redirection's target is the delimiter.</summary>
    public void Expect(Redirection redirection, bool stripsTabs) => _pending.Add((redirection, stripsTabs));

    public int Suspend()
    {
        (int outer, _first) = (_first, _pending.Count);
        return outer;
    }

    public void Resume(int outer) => _first = outer;

    /// <summary>Forgets the documents that were opened from that offset on, as the text is about to be read again.</summary>
    public void ForgetFrom(int offset)
    {
        while (_pending.Count > _first && _pending[^1].Redirection.Offset >= offset && scanner.Alias is null)
        {
            _pending.RemoveAt(_pending.Count - 1);
        }
    }

    public void Discard()
    {
        _pending.Clear();
        _first = 0;
    }

    public void ReadPending()
    {
        if (_pending.Count == _first)
        {
            return;
        }

        for (int i = _first; i < _pending.Count; i++)
        {
            (Redirection redirection, bool stripsTabs) = _pending[i];
            redirection.Target = ReadBody(redirection, stripsTabs);
        }

        _pending.RemoveRange(_first, _pending.Count - _first);
    }

    /// <summary>Reads the rest of the text as a body. A document that is opened in it, and that no newline follows, is empty.</summary>
    public Word ReadText(WordLexer words)
    {
        Word text = words.Read(WordMode.HereDocument);
        _pending.ForEach(unread =>
            unread.Redirection.Target = Word.Create(scanner.Offset, [new Literal(scanner.Offset, default, isQuoted: true)]));
        return text;
    }

    private Word ReadBody(Redirection redirection, bool stripsTabs)
    {
        bool expands = redirection.Target.IsPlain;
        ByteString delimiter = redirection.Target.Text;
        int offset = scanner.Offset;
        var body = new DerivedText();
        body.Append(default, offset);
        (int? nearMiss, int? passedEnd) = (null, null);
        while (true)
        {
            (int lineStart, int lineOffset) = (body.Bytes.Length, scanner.Offset);
            bool isWholeLine = ReadLine(body, expands, stripsTabs);
            if (body.Bytes.Span[lineStart..^(isWholeLine ? 1 : 0)].SequenceEqual(delimiter))
            {
                body.Truncate(lineStart);
                if (passedEnd is { } passed && !context.Options.IsStrict)
                {
                    context.Warning ??= context.Error(passed, "a blank after this word keeps it from ending the here-document");
                }

                break;
            }

            if (!delimiter.IsEmpty && body.Bytes.Span[lineStart..].Trim(" \t\r\n"u8).SequenceEqual(delimiter))
            {
                nearMiss ??= lineOffset;
                passedEnd ??= body.Bytes.Span[lineStart..].StartsWith(delimiter) ? lineOffset : null;
            }

            if (!isWholeLine)
            {
                string hint =
                    nearMiss is { } near ? $" (line {context.Source.LineOf(near)} has a blank or a carriage return beside it)" : "";
                context.UnendedHereDocument ??= context.Error(
                    redirection.Offset,
                    $"this here-document is missing its last line, {ParseContext.Quote(delimiter)}{hint}",
                    isIncomplete: true);
                break;
            }
        }

        context.Report(SpanKind.HereDocument, offset, scanner.Offset);
        return expands && body.Bytes.Span.ContainsAny("\\$`"u8)
            ? ReadExpansions(body)
            : Word.Create(offset, [new Literal(offset, body.Bytes.Take(), isQuoted: true)]);
    }

    private Word ReadExpansions(DerivedText body)
    {
        AliasInput? outer = context.EnclosingAlias;
        context.EnclosingAlias = scanner.Alias ?? outer;
        try
        {
            var lexer = new Lexer(context, new Scanner(context, body));
            return lexer.HereDocuments.ReadText(lexer.Words);
        }
        catch (SyntaxException error) when (error.IsIncomplete && context.UnendedHereDocument is null)
        {
            // The body is over, so more input cannot help.
            throw new SyntaxException(error.Position, error.Message);
        }
        finally
        {
            context.EnclosingAlias = outer;
        }
    }

    /// <summary>Appends a line, joined with its continuations. Returns false if the input ended before a newline.</summary>
    private bool ReadLine(DerivedText body, bool expands, bool stripsTabs)
    {
        while (stripsTabs && (expands ? scanner.Peek() : scanner.PeekRaw()) == '\t')
        {
            scanner.Skip();
        }

        while (scanner.PeekRaw() != Scanner.EndOfInput)
        {
            int offset = scanner.Offset;
            int newline = scanner.Rest.IndexOf((byte)'\n');
            ReadOnlySpan<byte> line = scanner.Take(newline < 0 ? scanner.Rest.Length : newline + 1);
            bool continues = expands && newline > 0 && Escapes.EndsInEscape(line[..newline]);
            body.Append(continues ? line[..^2] : line, offset);
            if (newline >= 0 && !continues)
            {
                return true;
            }
        }

        return false;
    }
}
