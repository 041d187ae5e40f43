using Posh.Editor;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Interactive.History;

/// <summary>A line with its references to the history replaced.</summary>
/// <param name="Problem">Why a reference leads nowhere. If there is one, the text is of no use.</param>
/// <param name="IsOnlyShown">A reference asks, with <c>:p</c>, that the line not be run.</param>
internal readonly record struct ExpandedLine(ByteString Text, string? Problem = null, bool IsOnlyShown = false);

/// <summary>Finds <c>!!</c>, <c>^old^new</c> and their like, where they were typed at the start of a word.</summary>
internal static class HistoryExpansion
{
    /// <param name="typedSigns">The only places where a reference may start.</param>
    public static ExpandedLine Expand(ByteString text, IReadOnlyList<int> typedSigns, CommandHistory history, ParserOptions parsing)
    {
        IEnumerable<int> starts = new ParsedLine(text, parsing).Spans.Where(span => span.IsWord).Select(span => span.Start);
        var expanded = new ByteBuffer();
        (int done, bool isOnlyShown) = (0, false);
        foreach (int start in starts.Intersect(typedSigns).Order())
        {
            if (start < done || !StartsReference(text, start, typedSigns))
            {
                continue;
            }

            var reference = new HistoryReference(text[start..], history, parsing);
            if (reference.Resolve() is not { } replacement)
            {
                return new ExpandedLine(default, reference.Problem);
            }

            expanded.Append(text[done..start] + replacement);
            (done, isOnlyShown) = (start + reference.Length, isOnlyShown || reference.IsOnlyShown);
        }

        return new ExpandedLine(expanded.Take() + text[done..], IsOnlyShown: isOnlyShown);
    }

    /// <summary>False where the sign has its meaning in the language, as in <c>! cmd</c>, <c>!=</c> and <c>!(pattern)</c>.</summary>
    private static bool StartsReference(ByteString text, int start, IReadOnlyList<int> typedSigns) => text.Span[start..] switch
    {
        [(byte)'^', ..] => start == 0,
        [_, (byte)'!', ..] => typedSigns.Contains(start + 1),
        [_, (byte)':', _, ..] => HistoryReference.StartsWithColon(text.Span[(start + 1)..]),
        [_, var next, ..] => !HistoryReference.Enders.Contains(next) && !"=~[{"u8.Contains(next),
        _ => false,
    };
}
