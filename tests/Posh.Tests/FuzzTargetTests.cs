using Posh.Fuzz.Targets;

namespace Posh.Tests;

/// <summary>Keeps the fuzz targets working between campaigns.</summary>
public class FuzzTargetTests
{
    public static TheoryData<string> Names => [.. Target.All.Select(target => target.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Holds_for_its_seeds_and_for_splices_of_them(string name)
    {
        Target target = Target.Named(name);
        byte[][] seeds = [.. target.Seeds()];
        Gen<byte[]> piece = Gen.Select(Gen.OneOfConst(seeds), Gen.Int[0, 200], Gen.Int[0, 40], (seed, start, length) =>
            seed.Skip(start % seed.Length).Take(length).ToArray());
        foreach (byte[] input in seeds.Concat(Gen.Select(piece, piece, (first, second) => (byte[])[.. first, .. second]).Draw(2000)))
        {
            target.Invoking(_ => target.Check(input)).Should().NotThrow();
        }
    }
}
