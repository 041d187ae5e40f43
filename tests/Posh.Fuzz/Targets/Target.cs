namespace Posh.Fuzz.Targets;

/// <summary>A part of the shell that reads input, and what must hold of it for any bytes at all.</summary>
/// <remarks>Making one must not touch the code under test, which cannot run before the fuzzer has attached.</remarks>
public abstract class Target(string name)
{
    public static IReadOnlyList<Target> All { get; } =
    [
        new ParserTarget(), new SkimmerTarget(), new ArithmeticTarget(), new PatternTarget(), new PrintfTarget(), new KeyTarget(),
        new HistoryTarget(),
    ];

    public string Name { get; } = name;

    public static Target Named(string name) => All.Single(target => target.Name == name);

    /// <summary>Inputs to start from.</summary>
    public IEnumerable<byte[]> Seeds() =>
        SeedTexts().Distinct().Where(text => text != "").Select(text => ((ByteString)text).Span.ToArray());

    /// <summary>Throws if the input shows a fault.</summary>
    public abstract void Check(byte[] input);

    protected abstract IEnumerable<string> SeedTexts();

    /// <summary>No script, value or argument can hold a NUL.</summary>
    protected static ByteString WithoutNuls(byte[] input) => new(Array.FindAll(input, item => item != 0));
}

public sealed class BrokenPropertyException(string message) : Exception(message);
