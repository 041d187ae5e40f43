namespace Posh.Measuring.Tables;

internal static class Fingerprint
{
    /// <summary>FNV-1a, in 64 bits. The seed lets a text be taken in pieces.</summary>
    public static long Of(ReadOnlySpan<byte> bytes, long seed = unchecked((long)0xCBF29CE484222325))
    {
        foreach (byte item in bytes)
        {
            seed = (seed ^ item) * 0x100000001B3;
        }

        return seed;
    }
}
