using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.Unix;

/// <summary>The values are libc's flags.</summary>
[Flags]
public enum ExpressionOptions
{
    Basic = 0,
    Extended = 1,
    IgnoreCase = 2,
}

/// <summary>A <c>regmatch_t</c>. Both are -1 for a subexpression that took no part in the match.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct MatchedPart(int Start, int End)
{
    public ByteString Of(ByteString text) => Start < 0 ? default : text[Start..End];
}

/// <summary>A regular expression (XBD 9), compiled by libc. No finalizer runs, so only the last few are kept.</summary>
public sealed unsafe class RegularExpression
{
    /// <summary>libc compiles by recursion, and in memory that grows with the square of the size, so both are bounded.</summary>
    public const int MaxSize = 20_000, MaxNesting = 200;

    private const int SizeInWords = 8, GroupCountWord = 6, NoMatch = 1, MostKept = 16;

    private static readonly List<RegularExpression> Kept = [];

    private readonly (ByteString Source, Locale Locale, ExpressionOptions Options) _key;
    private readonly long* _compiled = (long*)NativeMemory.Alloc(SizeInWords, sizeof(long));

    private RegularExpression((ByteString, Locale, ExpressionOptions) key) => _key = key;

    /// <summary>The result is good until the next call. Null, with the cause, if the expression is not valid.</summary>
    public static RegularExpression? Compile(ByteString source, Locale locale, ExpressionOptions options, out string problem)
    {
        problem = "";
        if (Kept.Find(kept => kept._key == (source, locale, options)) is { } known)
        {
            return known;
        }

        if ((options & ExpressionOptions.Extended) != 0 ? IsTooLarge(source) : IsLargeBasic(source))
        {
            problem = $"with its counts written out it is over {MaxSize} items, or nested more than {MaxNesting} deep";
            return null;
        }

        var made = new RegularExpression((source.Compact(), locale, options));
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

    /// <summary>It errs on the safe side, and refuses every count.</summary>
    private static bool IsLargeBasic(ReadOnlySpan<byte> source) =>
        source.Length > MaxSize || source.Count(@"\("u8) > MaxNesting || source.IndexOf(@"\{"u8) >= 0;

    /// <summary>libc copies what a count such as <c>{9}</c> repeats, and takes each repetition of a repetition as a level.</summary>
    private static bool IsTooLarge(ReadOnlySpan<byte> source)
    {
        Stack<long> opened = [];
        (long size, long last, int repetitions) = (0, 0, 0);
        for (int i = 0; i < source.Length && size <= MaxSize; i++)
        {
            ReadOnlySpan<byte> rest = source[(i + 1)..];
            char item = (char)source[i];
            repetitions = item is '*' or '+' or '?' or '{' ? repetitions + 1 : 0;
            if (item == '(')
            {
                opened.Push(size);
            }

            if (opened.Count + repetitions > MaxNesting)
            {
                return true;
            }

            long copies = item == '+' ? 2 : item == '{' ? HighestCount(rest) : 1;
            long grown = repetitions > 0 ? (last * copies) + 1 : 1;
            size += repetitions > 0 ? grown - last : 1;
            last = item == ')' && opened.TryPop(out long start) ? size - start : grown;
            i += item switch
            {
                '\\' => 1,
                '{' => rest.IndexOf((byte)'}') + 1,
                '[' when rest.Length > 1 => rest[1..].IndexOf((byte)']') + 2,
                _ => 0,
            };
        }

        return size > MaxSize;
    }

    private static long HighestCount(ReadOnlySpan<byte> bounds)
    {
        int length = Numbers.ReadDigits(bounds, 10, out ulong least, out _);
        Numbers.ReadDigits(bounds[length..].TrimStart((byte)','), 10, out ulong most, out _);
        return (long)Math.Clamp(Math.Max(least, most), 1, MaxSize);
    }

    private int Compile()
    {
        nint before = UseLocale();
        fixed (byte* source = CString.From(_key.Source))
        {
            int error = Libc.CompileExpression(_compiled, source, (int)_key.Options);
            Libc.UseLocale(before);
            return error;
        }
    }

    /// <summary>Returns the locale to go back to. Given none, libc changes nothing.</summary>
    private nint UseLocale() => Libc.UseLocale((_key.Locale as SystemLocale)?.Characters ?? 0);
}
