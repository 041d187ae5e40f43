using Posh.State;
using Posh.State.Calls;
using Posh.State.Options;
using Posh.State.Variables;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary>What a word is being expanded into.</summary>
internal enum Product : byte
{
    /// <summary>Any number of fields, after field splitting and pathname expansion.</summary>
    Fields,

    /// <summary>One string, as for an assignment.</summary>
    Text,

    /// <summary>The text of a pattern, with quoted characters escaped.</summary>
    Pattern,

    /// <summary>The replacement of <c>${x/a/b}</c>, with quoted ampersands and backslashes escaped.</summary>
    Replacement,

    /// <summary>An extended regular expression, in which quoted characters match themselves.</summary>
    RegularExpression,
}

/// <summary>Takes the results of a word's parts in turn, and does field splitting (POSIX 2.6.5) as they arrive.</summary>
internal sealed class FieldBuilder(ShellEnvironment shell, FieldStack fields, FieldSeparators separators)
{
    /// <summary>The quoted stretches of the field, needed only if it turns out to be a pattern.</summary>
    private readonly List<(int Start, int End)> _quoted = [];
    private bool _hasField;
    private bool _hasPatternCharacter;

    /// <summary>White space has just ended a field, so another kind of separator next to it ends none.</summary>
    private bool _followsWhiteSpace;

    public Product Product { get; private set; }

    /// <summary>The script wrote a group such as <c>@(a|b)</c> in the word.</summary>
    public bool HasGroups { get; set; }

    public ByteBuffer Text { get; } = new();

    /// <summary>The next builder that is not in use.</summary>
    public FieldBuilder? Next { get; set; }

    public static bool HasPatternCharacter(ReadOnlySpan<byte> text) => text.ContainsAny("*?[("u8);

    public void Begin(Product product) => (Product, _followsWhiteSpace, HasGroups) = (product, false, false);

    public void AddQuoted(ReadOnlySpan<byte> text)
    {
        if (Product >= Product.Pattern)
        {
            Escape(text);
            return;
        }

        Text.Append(text);
        if (Product == Product.Fields)
        {
            _quoted.Add((Text.Length - text.Length, Text.Length));
            (_hasField, _followsWhiteSpace) = (true, false);
        }
    }

    /// <summary>Adds unquoted text of the word itself, which can match pathnames but is never split.</summary>
    public void AddLiteral(ReadOnlySpan<byte> text)
    {
        Text.Append(text);
        if (Product == Product.Fields && !text.IsEmpty)
        {
            _hasPatternCharacter |= HasPatternCharacter(text);
            (_hasField, _followsWhiteSpace) = (true, false);
        }
    }

    public void AddResult(ReadOnlySpan<byte> text, bool isQuoted)
    {
        // Split into fields, a text grows to many times its size.
        shell.Subshells.BeforeWork(8L * text.Length);
        if (isQuoted)
        {
            AddQuoted(text);
        }
        else if (Product == Product.Fields)
        {
            Split(text);
        }
        else
        {
            Text.Append(text);
        }
    }

    /// <summary>Ends the field, if there is one.</summary>
    public void EndField()
    {
        if (_hasField)
        {
            Emit();
        }

        _followsWhiteSpace = false;
    }

    private void Escape(ReadOnlySpan<byte> text)
    {
        if (Product == Product.Pattern)
        {
            Pattern.Escape(text, Text);
            return;
        }

        // No value holds a NUL, so in a regular expression it can mark what was quoted until the brackets are known.
        foreach (byte item in text)
        {
            Text.Append(Product == Product.RegularExpression ? "\0"u8 : (char)item is '&' or '\\' ? "\\"u8 : default);
            Text.Append(item);
        }
    }

    private void Split(ReadOnlySpan<byte> text)
    {
        for (int index; (index = separators.Current().Find(text)) < text.Length;)
        {
            AddLiteral(text[..index]);
            bool isWhiteSpace = separators.Classify(text[index..], out int length) == Separator.WhiteSpace;
            bool endsField = _hasField || (!isWhiteSpace && !_followsWhiteSpace);
            _followsWhiteSpace = isWhiteSpace && (_hasField || _followsWhiteSpace);
            if (endsField)
            {
                Emit();
            }

            text = text[(index + length)..];
        }

        AddLiteral(text);
    }

    private void Emit()
    {
        if (_hasPatternCharacter && !shell.Is(ShellOptions.NoGlob) && new PathnameExpander(shell).TryExpand(ToPattern(), HasGroups))
        {
            Text.Clear();
        }
        else
        {
            fields.Push(Text.Take());
        }

        _quoted.Clear();
        (_hasField, _hasPatternCharacter) = (false, false);
    }

    private ByteString ToPattern()
    {
        var pattern = new ByteBuffer(Text.Length);
        int done = 0;
        foreach ((int start, int end) in _quoted)
        {
            pattern.Append(Text.Span[done..start]);
            Pattern.Escape(Text.Span[start..end], pattern);
            done = end;
        }

        pattern.Append(Text.Span[done..]);
        return pattern.Take();
    }
}
