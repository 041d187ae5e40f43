using Posh.Text;

namespace Posh.Unix;

/// <summary>The date and the time of day, in seconds since 1970.</summary>
public static unsafe class Clock
{
    private const int SizeOfFields = 64;

    public static long Now => Microseconds / 1_000_000;

    public static long Microseconds
    {
        get
        {
            Contact.Note();
            return (DateTime.UtcNow - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;
        }
    }

    /// <summary>The processor's own counter. It runs evenly, at a rate that only another clock can tell.</summary>
    public static long Ticks => Shim.Ticks();

    /// <summary>As <c>strftime</c> writes it. Empty if the calendar has no such time.</summary>
    /// <param name="zone">The value of TZ, or null for the system's zone.</param>
    /// <param name="locale">Null for the POSIX locale.</param>
    public static ByteString Format(ByteString format, long seconds, ByteString? zone, SystemLocale? locale)
    {
        nint conventions = locale?.Time ?? SystemLocale.PosixTime;
        fixed (byte* name = CString.From(zone ?? default))
        {
            _ = zone is null ? Libc.UnsetVariable("TZ\0"u8) : Libc.SetVariable("TZ\0"u8, name, overwrite: 1);
        }

        Libc.ReadTimeZone();
        byte* fields = stackalloc byte[SizeOfFields];
        if (Libc.ToLocalTime(seconds, fields) == null)
        {
            return default;
        }

        // With a space in front, an empty result can only mean that the buffer is too small.
        fixed (byte* pattern = CString.From(" " + format))
        {
            for (int size = 128; size <= 1 << 24; size *= 2)
            {
                byte[] buffer = new byte[size];
                if (Libc.FormatTime(buffer, size, pattern, fields, conventions) is > 0 and nint length)
                {
                    return new ByteString(buffer, 1, (int)length - 1);
                }
            }
        }

        return default;
    }
}
