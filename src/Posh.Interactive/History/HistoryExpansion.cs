using System.Buffers;
using Posh.Editor;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Interactive.History;

/// <summary>Replaces <c>!!</c>, <c>^old^new</c> and their like, where they were typed at the start of a word.</summary>
internal sealed class HistoryExpansion(CommandHistory history, ParserOptions parsing)
{
    private static readonly SearchValues<byte> Enders = SearchValues.Create(" \t\n;&|<>()'\"`\\:"u8);

    /// <summary>Why the last expansion failed.</summary>
    public string? Problem { get; private set; }

    /// <summary>Null if a reference leads nowhere.</summary>
    /// <param name="typedSigns">The only places where a reference may start.</param>
    public ByteString? Expand(ByteString text, IReadOnlyList<int> typedSigns)
    {
        if (text.StartsWith('^') && typedSigns.Contains(0))
        {
            return Substitute(text);
        }

        var expanded = new ByteBuffer();
        int done = 0;
        IEnumerable<int> starts = new ParsedLine(text, parsing).Spans.Where(span => span.IsWord).Select(span => span.Start);
        foreach (int start in starts.Intersect(typedSigns).Order())
        {
            if (start < done || ReferenceAt(text, start, typedSigns) is not { IsEmpty: false } reference)
            {
                continue;
            }

            if (text.Span[(start + reference.Length)..] is [(byte)':', not ((byte)' ' or (byte)'/'), ..])
            {
                return Fail($"{reference}: a colon and modifiers cannot follow it");
            }

            if (Resolve(reference) is not { } replacement)
            {
                return null;
            }

            expanded.Append(text[done..start] + replacement);
            done = start + reference.Length;
        }

        return expanded.Take() + text[done..];
    }

    /// <summary>Empty where the sign has its meaning in the language, as in <c>! cmd</c>, <c>!=</c> and <c>!(pattern)</c>.</summary>
    private static ByteString ReferenceAt(ByteString text, int start, IReadOnlyList<int> typedSigns)
    {
        ByteString rest = text[start..];
        int digits = rest is [_, (byte)'-', ..] ? 2 : 1;
        return rest.Span switch
        {
            [not (byte)'!', ..] or [_] or [_, (byte)'=' or (byte)'~' or (byte)'[' or (byte)'{', ..] => default,
            [_, (byte)'!', ..] => typedSigns.Contains(start + 1) ? rest[..2] : default,
            [_, (byte)'$' or (byte)'*' or (byte)'^', ..] => rest[..2],
            _ when Numbers.ReadDigits(rest[digits..], 10, out _, out _) is > 0 and int length => rest[..(digits + length)],
            _ => rest.Span.IndexOfAny(Enders) switch { < 0 => rest, 1 => default, var end => rest[..end] },
        };
    }

    private ByteString? Resolve(ByteString reference)
    {
        ByteString name = reference[1..];
        bool isOfPrevious = name is [(byte)'!' or (byte)'$' or (byte)'*' or (byte)'^'];
        int? number = isOfPrevious ? history.Last
            : Numbers.TryParseCount(Numbers.WithoutSign(name, out bool negative), out int given)
                ? negative ? history.Last + 1 - given : given
            : history.Find(history.Last, -1, command => command.Span.StartsWith(name));
        if (number is not { } found || !history.Contains(found))
        {
            return Fail($"{reference}: no such command in the history");
        }

        ByteString whole = history[found];
        List<SyntaxSpan> words = new ParsedLine(whole, parsing).Words;
        return name.Span switch
        {
            [(byte)'$'] when words.Count > 0 => whole[words[^1].Range],
            [(byte)'^'] when words.Count > 1 => whole[words[1].Range],
            [(byte)'$' or (byte)'^'] => Fail($"{reference}: the previous command has no such word"),
            [(byte)'*'] => words.Count > 1 ? whole[words[1].Start..words[^1].End] : ByteString.Empty,
            _ => whole,
        };
    }

    private ByteString? Substitute(ByteString text)
    {
        List<ByteString> parts = text[1..].Split('^');
        ByteString previous = history.Contains(history.Last) ? history[history.Last] : default;
        int start = parts[0].IsEmpty ? -1 : previous.Span.IndexOf(parts[0]);
        return start < 0
            ? Fail($"^{parts[0]}: not in the previous command")
            : previous[..start] + parts.ElementAtOrDefault(1) + previous[(start + parts[0].Length)..]
                + ByteString.Join("^"u8, [.. parts.Skip(2)]);
    }

    private ByteString? Fail(string problem)
    {
        Problem = problem;
        return null;
    }
}
