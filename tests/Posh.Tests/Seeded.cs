using CsCheck;

namespace Posh.Tests;

internal static class Seeded
{
    /// <summary>The same values on every run. CsCheck's own seed fixes only the first of them.</summary>
    public static T[] Draw<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(stream: 1, seed: 2024);
        return [.. Enumerable.Range(0, count).Select(round => generator.Generate(random, null, out _))];
    }

    /// <summary>Strings made of up to <paramref name="most"/> of the pieces.</summary>
    public static Gen<string> Joined(int most, params string[] pieces) => Gen.OneOfConst(pieces).Array[0, most].Select(string.Concat);
}
