namespace Posh.State;

/// <summary>The files under /proc and /dev, which can describe the very process that looks at them.</summary>
internal static class ProcessFiles
{
    /// <summary>Whether the path leads there. It goes by the text alone, so that the common answer costs no system call.</summary>
    public static bool Include(ReadOnlySpan<byte> path, ReadOnlySpan<byte> workingDirectory)
    {
        var walk = default(Walk);
        walk.Follow(path is [(byte)'/', ..] ? default : workingDirectory);
        walk.Follow(path);
        return walk.Depth > 1 && (walk.First.SequenceEqual("proc"u8)
            || (walk.First.SequenceEqual("dev"u8) && !walk.Second.SequenceEqual("null"u8) && !walk.Second.SequenceEqual("shm"u8)));
    }

    /// <summary>The first two components of a path, once dot and dot-dot are resolved.</summary>
    private ref struct Walk
    {
        public ReadOnlySpan<byte> First { get; private set; }

        public ReadOnlySpan<byte> Second { get; private set; }

        public int Depth { get; private set; }

        public void Follow(ReadOnlySpan<byte> path)
        {
            foreach (Range range in path.Split((byte)'/'))
            {
                ReadOnlySpan<byte> name = path[range];
                if (name.SequenceEqual(".."u8))
                {
                    Depth = Math.Max(0, Depth - 1);
                }
                else if (name is not ([] or [(byte)'.']))
                {
                    First = Depth == 0 ? name : First;
                    Second = Depth == 1 ? name : Second;
                    Depth++;
                }
            }
        }
    }
}
