namespace Posh.Unix;

/// <summary>Random bits from the kernel. Nothing is kept, so a child never repeats its parent's.</summary>
public static class Entropy
{
    private const int NonBlocking = 1;

    /// <summary>Where the kernel refuses, the clock and the process ID stand in.</summary>
    public static uint Next() => Libc.GetRandom(out uint bits, sizeof(uint), NonBlocking) == sizeof(uint)
        ? bits
        : (uint)DateTime.UtcNow.Ticks ^ ((uint)Processes.CurrentId << 16);
}
