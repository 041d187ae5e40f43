using Posh.Runtime.Commands;
using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>Finds the command that a mistyped name probably meant.</summary>
internal static class NearMiss
{
    public static ByteString? Find(ShellEnvironment shell, CommandTable commands, ByteString name)
    {
        List<ByteString> known = [.. shell.Aliases.Keys, .. shell.Functions.All.Select(function => function.Name)];
        known.AddRange(commands.Builtins.Select(builtin => builtin.Name));
        List<ByteString> near = known.FindAll(candidate => IsOneSlipAway(name, candidate));

        // A table's own order would tell what a virtual subshell had removed from it.
        near.Sort(ByteString.CompareOrdinal);
        byte[] buffer = new byte[DirectoryReader.BufferSize];
        foreach (ByteString folder in shell.Search.Path.Split(':'))
        {
            using var reader = new DirectoryReader(folder, buffer);
            while (reader.TryRead(out ReadOnlySpan<byte> candidate, out _))
            {
                if (IsOneSlipAway(name, candidate)
                    && CommandSearch.IsExecutable(Pathname.Join(folder, candidate)))
                {
                    near.Add(new ByteString(candidate));
                }
            }
        }

        // Swapped letters are the likeliest slip. A name of one or two letters is otherwise near too many others.
        int swapped = near.FindIndex(candidate => candidate.Length == name.Length && IsSwap(name, candidate));
        return swapped >= 0 ? near[swapped] : near.Count > 0 && name.Length > 2 ? near[0] : default(ByteString?);
    }

    /// <summary>One letter added, dropped or changed, or two swapped.</summary>
    private static bool IsOneSlipAway(ReadOnlySpan<byte> typed, ReadOnlySpan<byte> candidate)
    {
        int same = typed.CommonPrefixLength(candidate);
        return (candidate.Length - typed.Length) switch
        {
            1 => typed[same..].SequenceEqual(candidate[(same + 1)..]),
            -1 => typed[(same + 1)..].SequenceEqual(candidate[same..]),
            0 => same < typed.Length && (typed[(same + 1)..].SequenceEqual(candidate[(same + 1)..]) || IsSwap(typed, candidate)),
            _ => false,
        };
    }

    private static bool IsSwap(ReadOnlySpan<byte> typed, ReadOnlySpan<byte> candidate)
    {
        int same = typed.CommonPrefixLength(candidate);
        return typed[same..] is [var first, var second, .. var rest] && candidate[same..].SequenceEqual([second, first, .. rest]);
    }
}
