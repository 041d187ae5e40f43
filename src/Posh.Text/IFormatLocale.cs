namespace Posh.Text;

/// <summary>What <c>printf</c> needs to know of the locale. It is asked only when a conversion depends on it.</summary>
public interface IFormatLocale
{
    Locale Characters { get; }

    ByteString Radix { get; }

    /// <summary>Writes seconds since 1970 as <c>strftime</c> does.</summary>
    ByteString FormatTime(ByteString format, long seconds);
}
