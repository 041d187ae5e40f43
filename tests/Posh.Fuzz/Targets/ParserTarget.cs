using Posh.Syntax;
using Posh.Syntax.Printing;

namespace Posh.Fuzz.Targets;

/// <summary>The lexer, parser and printer.</summary>
internal sealed class ParserTarget() : Target("parser")
{
    private static Dictionary<ByteString, ByteString> Aliases => new()
    {
        ["a"] = "b ",
        ["b"] = "a; if",
        ["e"] = "",
        ["f"] = "cat <<E\n$(",
        ["x"] = "echo 'one\n",
    };

    public override void Check(byte[] input)
    {
        ByteString text = WithoutNuls(input);
        CheckAt(Level.Default, text);
        CheckAt(Level.Bashisms, text);
        Parse(text, new ParserOptions { Level = Level.Strict, Aliases = Aliases });
        Parse(new ByteString(new ScriptDecoder(input).Decode(input)), new ParserOptions { Listener = new Listener() });
    }

    protected override IEnumerable<string> SeedTexts() => OwnScripts.All();

    private static void CheckAt(Level level, ByteString text)
    {
        var options = new ParserOptions { Level = level };
        ParseResult result = Parse(text, options);
        ByteString printed = result.Error is null ? Printer.Print(result.Program) : default;

        // Where an alias is defined decides which substitutions wait for it, and printing joins lines.
        if (result.Error is null && printed.Span.IndexOf("alias"u8) < 0)
        {
            RequireSame(TreeOutline.Of(result.Program), Parse(printed, options), $"{text}\nis printed as\n{printed}\n");
        }
    }

    internal static ParseResult Parse(ByteString text, ParserOptions options)
    {
        ParseResult result = Parser.ParseProgram(new SourceText("input", text.Span.ToArray()), options);
        return result.Error?.Position.Locate() is { Line: < 1 }
            ? throw new BrokenPropertyException($"{text}\nhas an error on no line")
            : result;
    }

    internal static void RequireSame(string outline, ParseResult result, string subject)
    {
        string other = result.Error?.Message ?? TreeOutline.Of(result.Program);
        if (other != outline)
        {
            int start = Math.Max(0, outline.AsSpan().CommonPrefixLength(other) - 40);
            throw new BrokenPropertyException($"{subject} and gives\n{Excerpt(other)}\nin place of\n{Excerpt(outline)}");

            string Excerpt(string whole) => whole[start..Math.Min(whole.Length, start + 120)];
        }
    }

    /// <summary>Sees what highlighting and the portability check do.</summary>
    private sealed class Listener : ISyntaxListener
    {
        public void OnSpan(SpanKind kind, int start, int end)
        {
            if (start < 0 || end < start)
            {
                throw new BrokenPropertyException($"A span of the kind {kind} runs from {start} to {end}");
            }
        }

        public void OnExtension(Extension extension, int offset)
        {
        }
    }
}
