using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.Unix;

/// <summary>A <c>regmatch_t</c>. Both are -1 for a subexpression that took no part in the match.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct MatchedPart(int Start, int End)
{
    public ByteString Of(ByteString text) => Start < 0 ? default : text[Start..End];
}

/// <summary>The regular expressions of libc (XBD 9).</summary>
public static unsafe class RegularExpression
{
    private const int SizeInWords = 8, NoMatch = 1;

    /// <summary>Matches a basic expression in the POSIX locale. Null if it is not valid.</summary>
    /// <param name="parts">Receives the whole match, and then the subexpressions.</param>
    public static bool? MatchBasic(ReadOnlySpan<byte> expression, ReadOnlySpan<byte> text, Span<MatchedPart> parts)
    {
        long* compiled = stackalloc long[SizeInWords];
        fixed (byte* source = CString.From(expression), subject = CString.From(text))
        {
            if (Libc.CompileExpression(compiled, source, 0) != 0)
            {
                return null;
            }

            int result = Libc.MatchExpression(compiled, subject, parts.Length, parts, 0);
            Libc.FreeExpression(compiled);
            return result switch { 0 => true, NoMatch => false, _ => null };
        }
    }
}
