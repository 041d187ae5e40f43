using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.Unix;

/// <summary>An extended regular expression (XBD 9.4), compiled by libc. No finalizer runs, so only the last few are kept.</summary>
public sealed unsafe class ExtendedExpression
{
    /// <summary>libc compiles by recursion, and in memory that grows with the square of the size, so both are bounded.</summary>
    public const int MaxLength = 32 * 1024, MaxNesting = 200;

    private const int Extended = 1, IgnoreCase = 2, SizeInWords = 8, GroupCountWord = 6, NoMatch = 1, MostKept = 16;

    private static readonly List<ExtendedExpression> Kept = [];

    private readonly (ByteString Source, Locale Locale, bool IgnoresCase) _key;
    private readonly long* _compiled = (long*)NativeMemory.Alloc(SizeInWords, sizeof(long));

    private ExtendedExpression((ByteString, Locale, bool) key) => _key = key;

    /// <summary>The result is good until the next call. Null, with the cause, if the expression is not valid.</summary>
    public static ExtendedExpression? Compile(ByteString source, Locale locale, bool ignoresCase, out string problem)
    {
        problem = "";
        if (Kept.Find(kept => kept._key == (source, locale, ignoresCase)) is { } known)
        {
            return known;
        }

        if (source.Length > MaxLength || NestingOf(source) > MaxNesting)
        {
            problem = $"it is longer than {MaxLength} bytes, or nested more than {MaxNesting} deep";
            return null;
        }

        var made = new ExtendedExpression((source.Compact(), locale, ignoresCase));
        if (made.Compile() is not 0 and int error)
        {
            byte* message = stackalloc byte[CString.Scratch];
            Libc.DescribeExpressionError(error, made._compiled, message, CString.Scratch);
            problem = CString.Copy(message).ToString();
            NativeMemory.Free(made._compiled);
            return null;
        }

        if (Kept.Count == MostKept)
        {
            Libc.FreeExpression(Kept[0]._compiled);
            NativeMemory.Free(Kept[0]._compiled);
            Kept.RemoveAt(0);
        }

        Kept.Add(made);
        return made;
    }

    /// <summary>The whole match and then the subexpressions, or nothing if there is no match.</summary>
    public ByteString[] Match(ByteString text)
    {
        var parts = new MatchedPart[1 + _compiled[GroupCountWord]];
        nint before = UseLocale();
        int result;
        fixed (byte* subject = CString.From(text, stackalloc byte[CString.Scratch]))
        {
            result = Libc.MatchExpression(_compiled, subject, parts.Length, parts, 0);
        }

        Libc.UseLocale(before);
        return result == 0 ? Array.ConvertAll(parts, part => part.Of(text).Compact())
            : result == NoMatch ? []
            : throw new InsufficientMemoryException();
    }

    private static int NestingOf(ReadOnlySpan<byte> source)
    {
        (int depth, int deepest) = (0, 0);
        for (int i = 0; i < source.Length; i += source[i] == '\\' ? 2 : 1)
        {
            depth += source[i] == '(' ? 1 : source[i] == ')' && depth > 0 ? -1 : 0;
            deepest = Math.Max(deepest, depth);
        }

        return deepest;
    }

    private int Compile()
    {
        nint before = UseLocale();
        fixed (byte* source = CString.From(_key.Source))
        {
            int error = Libc.CompileExpression(_compiled, source, Extended | (_key.IgnoresCase ? IgnoreCase : 0));
            Libc.UseLocale(before);
            return error;
        }
    }

    /// <summary>Returns the locale to go back to. Given none, libc changes nothing.</summary>
    private nint UseLocale() => Libc.UseLocale((_key.Locale as SystemLocale)?.Characters ?? 0);
}
