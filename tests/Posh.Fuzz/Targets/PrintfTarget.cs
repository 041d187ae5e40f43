using System.Text.RegularExpressions;
using Posh.Builtins.Formatting;

namespace Posh.Fuzz.Targets;

/// <summary><c>printf</c>. The lines of the input are a format and its arguments.</summary>
internal sealed partial class PrintfTarget() : Target("printf"), IFormatLocale
{
    public Locale Characters => new(isUtf8: true);

    public ByteString Radix => ",";

    public ByteString FormatTime(ByteString format, long seconds) => format;

    public override void Check(byte[] input)
    {
        ByteString text = WithoutNuls(input);
        ByteString[] lines = [.. text.Split('\n')];

        // A width of a billion is no fault, and only fills memory.
        if (LargeNumber().IsMatch((lines[0].Contains('*') ? text : lines[0]).ToString()))
        {
            return;
        }

        ByteString once = Format(lines[0], lines.AsSpan(1)), marked = Format("<" + lines[0], lines.AsSpan(1));
        if (!marked.StartsWith('<') || !Unmarked(marked).SequenceEqual(Unmarked(once)))
        {
            throw new BrokenPropertyException($"Ordinary text before {lines[0]} changes {once} to {marked}");
        }
    }

    protected override IEnumerable<string> SeedTexts() =>
        OwnScripts.Extract(@"printf '([^']*' ?[^\n;|)>]{0,60})").Select(call => Separator().Replace(call, "\n"));

    private static byte[] Unmarked(ByteString text) => Array.FindAll(text.Span.ToArray(), item => item != '<');

    [GeneratedRegex(@"[0-9]{5}|0[xX][0-9a-fA-F]{4}|['""][^\x00-\x7f]")]
    private static partial Regex LargeNumber();

    [GeneratedRegex("'? '?")]
    private static partial Regex Separator();

    private ByteString Format(ByteString format, ReadOnlySpan<ByteString> arguments)
    {
        var output = new ByteBuffer();
        new PrintfFormatter(arguments, output, this) { IsExtended = true, UnescapesQuotes = true }.Format(format);
        return output.Take();
    }
}
