using Posh.Text;

namespace Posh.Measuring.Profiling;

/// <summary>A profile as folded stacks: a line for each stack, with semicolons between its frames, and then its microseconds.</summary>
internal static class FoldedStacks
{
    public static void Write(Profile profile, ByteBuffer output)
    {
        Dictionary<Box, string> stacks = [];
        foreach (Box box in profile.Boxes)
        {
            // The format has no escapes.
            string frame = Wording.Title(box.Item).Replace(';', ',');
            string stack = stacks[box] = box.Parent is null ? frame : $"{stacks[box.Parent]};{frame}";
            if (box.Own > 0)
            {
                output.Append($"{stack} {(long)Math.Ceiling(box.Own * 1e6)}\n");
            }
        }
    }
}
