using Posh.Syntax;

namespace Posh.Fuzz.Targets;

/// <summary>Deferring bodies changes neither the tree, nor the place of an error.</summary>
internal sealed class SkimmerTarget() : Target("skimmer")
{
    public override void Check(byte[] input)
    {
        ByteString text = WithoutNuls(input);
        CheckAt(Level.Default, text);
        foreach (Level level in Enum.GetValues<Level>())
        {
            CheckAt(level, "f() { " + text + "\n}\n");
        }
    }

    protected override IEnumerable<string> SeedTexts() => OwnScripts.All();

    private static void CheckAt(Level level, ByteString text)
    {
        ParseResult plain = ParserTarget.Parse(text, new ParserOptions { Level = level });
        ParseResult deferred = ParserTarget.Parse(text, new ParserOptions { Level = level, DefersBodies = true });
        if (plain.Error is null)
        {
            ParserTarget.RequireSame(TreeOutline.Of(plain.Program), deferred, $"{text}\nwith its bodies deferred");
        }
        else if (deferred.Error?.Position.Offset != plain.Error.Position.Offset)
        {
            throw new BrokenPropertyException($"{text}\nwith its bodies deferred hides this: {plain.Error.Message}");
        }
    }
}
