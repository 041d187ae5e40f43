namespace Posh;

internal static class Product
{
    public const string Name = "csh-posix";

    /// <summary>The same as Version in Directory.Build.props, which a test checks. Reading the attribute would slow start-up.</summary>
    public static ReadOnlySpan<byte> Version => "0.1.0"u8;
}
