using Posh.Runtime.Expansion;
using Posh.State;
using Posh.State.Options;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Evaluation;

/// <summary>The primaries that <c>test</c> and <c>[[ ]]</c> share.</summary>
public static class TestPrimaries
{
    public static bool Unary(ShellEnvironment shell, WordExpander expander, char primary, ByteString operand) => primary switch
    {
        'n' => !operand.IsEmpty,
        'z' => operand.IsEmpty,
        't' => Numbers.TryParseDecimal(operand, out long descriptor) && descriptor is >= 0 and <= int.MaxValue
            && shell.Descriptors.IsTerminal((int)descriptor),
        'v' => expander.Elements.IsSet(operand),
        'o' => OptionTable.Find(operand) is { } option && shell.Is(option),
        _ => TestFile(shell, primary, operand),
    };

    public static bool Compare(long left, Comparison comparison, long right) => comparison switch
    {
        Comparison.Equal => left == right,
        Comparison.NotEqual => left != right,
        Comparison.Less => left < right,
        Comparison.LessOrEqual => left <= right,
        Comparison.Greater => left > right,
        _ => left >= right,
    };

    public static bool Compare(ShellEnvironment shell, ByteString left, Comparison comparison, ByteString right) => comparison switch
    {
        Comparison.Same => left == right,
        Comparison.Different => left != right,
        Comparison.SortsBefore => shell.Variables.Locales.Collation.Compare(left, right) < 0,
        Comparison.SortsAfter => shell.Variables.Locales.Collation.Compare(left, right) > 0,
        _ => CompareFiles(shell, left, comparison, right),
    };

    private static bool CompareFiles(ShellEnvironment shell, ByteString left, Comparison comparison, ByteString right)
    {
        shell.Directory.BeforeInspecting(left);
        shell.Directory.BeforeInspecting(right);
        return comparison switch
        {
            Comparison.SameFile => FileSystem.IsSameFile(left, right),
            Comparison.Newer => IsNewer(left, right),
            _ => IsNewer(right, left),
        };
    }

    /// <summary>Any file is newer than one that does not exist.</summary>
    private static bool IsNewer(ByteString path, ByteString other) =>
        FileSystem.TryGetStatus(path, out FileStatus status)
        && (!FileSystem.TryGetStatus(other, out FileStatus older) || status.Modified > older.Modified);

    private static bool TestFile(ShellEnvironment shell, char primary, ByteString path)
    {
        shell.Directory.BeforeInspecting(path);
        if (primary is 'r' or 'w' or 'x')
        {
            return FileSystem.Allows(path, primary switch { 'r' => Access.Read, 'w' => Access.Write, _ => Access.Execute });
        }

        return FileSystem.TryGetStatus(path, out FileStatus status, followLink: primary is not ('h' or 'L')) && primary switch
        {
            'b' => status.Type == FileType.BlockDevice,
            'c' => status.Type == FileType.CharacterDevice,
            'd' => status.Type == FileType.Directory,
            'f' => status.Type == FileType.Regular,
            'h' or 'L' => status.Type == FileType.SymbolicLink,
            'p' => status.Type == FileType.Fifo,
            'S' => status.Type == FileType.Socket,
            'g' => (status.Permissions & UnixFileMode.SetGroup) != 0,
            'u' => (status.Permissions & UnixFileMode.SetUser) != 0,
            'k' => (status.Permissions & UnixFileMode.StickyBit) != 0,
            'O' => status.Owner == Identity.Current.EffectiveUser,
            'G' => status.Group == Identity.Current.EffectiveGroup,
            's' => status.Size > 0,
            'N' => status.Modified > status.Accessed,
            _ => true,
        };
    }
}
