using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>The token names of the standard's grammar.</summary>
internal enum TokenKind : byte
{
    Word,
    Newline,
    EndOfInput,
    Semicolon,
    Ampersand,
    Pipe,
    PipeAnd,
    PipeBoth,
    AndIf,
    OrIf,
    DoubleSemicolon,
    SemicolonAnd,
    DoubleSemicolonAnd,
    OpenParenthesis,
    CloseParenthesis,

    // The rest start a redirection.
    IoNumber,
    IoLocation,
    Less,
    LessAnd,
    LessGreat,
    DoubleLess,
    DoubleLessDash,
    TripleLess,
    Great,
    Clobber,
    DoubleGreat,
    GreatAnd,
    AndGreat,
    AndDoubleGreat,
}

/// <summary>The lexer's current token. There is only ever one, so it is filled in rather than allocated.</summary>
internal sealed class Token
{
    private static readonly string[] Spellings =
    [
        "", "", "", ";", "&", "|", "|&", "|&", "&&", "||", ";;", ";&", ";;&", "(", ")",
        "", "", "<", "<&", "<>", "<<", "<<-", "<<<", ">", ">|", ">>", ">&", "&>", "&>>",
    ];

    private Word? _word;
    private ByteString _plainText;
    private bool _isLiteral;

    public TokenKind Kind { get; set; }

    public int Start { get; set; }

    public int End { get; set; }

    /// <summary>Meaningful for a word and an IO number. Many plain words are never wanted as objects, so it is made on demand.</summary>
    public Word Word => _word ??= _isLiteral ? new Word(Start, _plainText, WordShape.Literal) : new Word(Start, _plainText);

    /// <summary>What the word would be in a place where reserved words are recognized.</summary>
    public ReservedWord Reserved { get; set; }

    /// <summary>The alias whose value the token starts in.</summary>
    public AliasInput? Alias { get; set; }

    public bool FollowsBlankAlias { get; set; }

    public bool StartsRedirection => Kind >= TokenKind.IoNumber;

    /// <summary>It is a word wherever no redirection can start.</summary>
    public bool HasWord => Kind is TokenKind.Word or TokenKind.IoNumber or TokenKind.IoLocation;

    public void SetWord(Word word) => _word = word;

    /// <param name="isLiteral">It is known to have no pattern character or brace.</param>
    public void SetPlainWord(ByteString text, bool isLiteral) => (_word, _plainText, _isLiteral) = (null, text, isLiteral);

    public string Describe(SourceText source) => Kind switch
    {
        TokenKind.Newline => "end of line",
        TokenKind.EndOfInput => "end of input",
        _ when HasWord =>
            ParseContext.Quote(Word.IsPlain ? Word.Text : source.Text[Start..Math.Clamp(End, Start, source.Length)]),
        _ => ParseContext.Quote(Spellings[(int)Kind]),
    };
}
