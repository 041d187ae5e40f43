namespace Posh.Text;

internal enum PatternTokenKind : byte
{
    Character,

    /// <summary>A bracket expression, or <c>?</c>.</summary>
    Set,
    Asterisk,

    /// <summary>The start of a group, such as <c>@(</c>. The character is its sign.</summary>
    Open,
    Bar,
    Close,
}

/// <summary>A piece of a pattern that may have groups.</summary>
internal readonly record struct PatternToken(PatternTokenKind Kind, int Character, BracketExpression? Set = null)
{
    /// <summary>A parenthesis that pairs with no other is an ordinary character, and so is a bar outside a group.</summary>
    /// <param name="depth">How deep the groups nest.</param>
    public static List<PatternToken> Read(ReadOnlySpan<byte> text, Locale locale, bool hasGroups, out int depth)
    {
        List<PatternToken> tokens = [];
        Stack<(int Position, List<int> Bars)> open = [];
        HashSet<int> dropped = [];
        (depth, int lastClose, bool canOpen) = (0, text.LastIndexOf((byte)']'), false);
        for (int i = 0, length; i < text.Length; i += length)
        {
            bool isEscaped = text[i] == '\\' && i + 1 < text.Length;
            i += isEscaped ? 1 : 0;
            var token = new PatternToken(PatternTokenKind.Character, locale.Decode(text[i..], out length));
            switch (isEscaped ? '\0' : (char)text[i])
            {
                case '*' or '?':
                    token = token with { Kind = text[i] == '*' ? PatternTokenKind.Asterisk : PatternTokenKind.Set };
                    break;
                case '[' when i + 1 < lastClose && BracketExpression.Parse(text[(i + 1)..], locale, out int inside) is { } set:
                    (token, length) = (new PatternToken(PatternTokenKind.Set, '[', set), 1 + inside);
                    break;
                case '(' when hasGroups && (canOpen || open.Count > 0):
                    // A parenthesis with no sign only keeps its partner from closing the group.
                    open.Push((canOpen ? tokens.Count : -1, []));
                    break;
                case '|' when open.Count > 0:
                    open.Peek().Bars.Add(tokens.Count);
                    break;
                case ')' when open.Count > 0 && open.Pop() is { Position: >= 0 } group:
                    dropped.Add(group.Position);
                    tokens[group.Position - 1] = new PatternToken(PatternTokenKind.Open, tokens[group.Position - 1].Character);
                    group.Bars.ForEach(bar => tokens[bar] = new PatternToken(PatternTokenKind.Bar, '|'));
                    (token, depth) = (token with { Kind = PatternTokenKind.Close }, Math.Max(depth, open.Count + 1));
                    break;
            }

            canOpen = !isEscaped && "?*+@!"u8.Contains(text[i]);
            tokens.Add(token);
        }

        return dropped.Count == 0 ? tokens : [.. tokens.Where((_, position) => !dropped.Contains(position))];
    }
}
