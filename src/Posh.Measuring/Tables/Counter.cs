namespace Posh.Measuring.Tables;

/// <summary>A sum that many processes add to, each through its <see cref="Lane"/>.</summary>
internal unsafe struct Counter
{
    public fixed long Parts[Lane.Count];

    public readonly long Sum
    {
        get
        {
            long sum = 0;
            for (int i = 0; i < Lane.Count; i++)
            {
                sum += Parts[i];
            }

            return sum;
        }
    }
}
