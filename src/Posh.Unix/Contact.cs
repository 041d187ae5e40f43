namespace Posh.Unix;

/// <summary>
/// Counts the calls by which this process can change a file, or learn that another has. While the count stands, nothing can
/// show that what it read from a file is out of date.
/// </summary>
public static class Contact
{
    private static ushort _steps;

    public static int Count { get; private set; }

    /// <summary>Catches up on what was put off while no other process could be told to look.</summary>
    public static Action? CatchUp { get; set; }

    /// <summary>Comes before the call.</summary>
    public static void Note()
    {
        Count++;
        CatchUp?.Invoke();
    }

    /// <summary>Comes with each step of a script. What was put off must not wait for ever, since /proc shows it.</summary>
    public static void CountStep()
    {
        if (++_steps == 0)
        {
            CatchUp?.Invoke();
        }
    }
}
