using Posh.Runtime.Subshells;
using Posh.Runtime.Utilities;
using Posh.State;
using Posh.State.Descriptors;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>
/// Does the work of <c>expr</c>, <c>basename</c>, <c>dirname</c> and <c>cat</c> in the shell, where nothing can go wrong and
/// nothing can block. All else is left to the program.
/// </summary>
internal sealed class StandIns(ShellEnvironment shell, Forker forker, ExternalCommands programs, HereDocuments hereDocuments)
{
    /// <summary>With more bytes of arguments and environment, Linux might refuse to start the program.</summary>
    private const int SurelyPassable = 120 * 1024;

    /// <summary>Far more than a stand-in writes.</summary>
    private const int AmpleRoom = 1 << 20;

    /// <summary>Returns the exit status, or null if the program must run.</summary>
    public Flow? Run(ByteString path, ReadOnlySpan<ByteString> fields, Place place)
    {
        ByteString name = fields[0];
        if (!(name.Is("cat"u8) || name.Is("expr"u8) || name.Is("basename"u8) || name.Is("dirname"u8))
            || !Filters.BelongsToSystem(path, out _) || forker.MustForkAtOnce || shell.Jobs.Control.IsActive
            || !shell.Variables.Environment.IsOrdinary
            || CStringArray.SizeOf(fields) + shell.Variables.Environment.Size > SurelyPassable
            || !IsOutputOrdinary(out FileStatus? output))
        {
            return null;
        }

        int status = 0;
        ByteString? line;
        if (name.Is("expr"u8))
        {
            line = new Expr(fields[1..], SortsByBytes()).Evaluate(out status);
        }
        else if (!TryGetOperands(fields[1..], out ReadOnlySpan<ByteString> operands))
        {
            return null;
        }
        else if (name.Is("cat"u8))
        {
            return RunCat(path, operands, output, place);
        }
        else
        {
            line = name.Is("basename"u8) ? PathUtilities.Basename(operands) : PathUtilities.Dirname(operands);
        }

        // A line is written in part only if the file is full, which the program then finds too.
        return line is { } text && shell.Descriptors.WriteAtOnce(ByteString.Concat(text, "\n"u8)) > text.Length ? status : default(Flow?);
    }

    /// <summary>False if there are options, which some systems take after operands too.</summary>
    private static bool TryGetOperands(ReadOnlySpan<ByteString> arguments, out ReadOnlySpan<ByteString> operands)
    {
        bool isTerminated = arguments is [var first, ..] && first.Is("--"u8);
        operands = isTerminated ? arguments[1..] : arguments;
        foreach (ByteString operand in operands)
        {
            if (!isTerminated && operand.StartsWith('-') && operand.Length > 1)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>False where it could matter who writes, or in how many pieces, or where room may run out.</summary>
    /// <param name="file">Null if the output is captured.</param>
    private bool IsOutputOrdinary(out FileStatus? file)
    {
        file = null;
        int output = shell.Descriptors.RealOf(Descriptor.StandardOutput);
        if (output < 0 || !FileSystem.TryGetStatus(output, out FileStatus status))
        {
            return shell.Descriptors.IsCaptured(Descriptor.StandardOutput);
        }

        file = status;
        return status.Type != FileType.Regular
            ? status.Type != FileType.Socket
            : FileSystem.FreeSpaceAt(output) > AmpleRoom
                && (ulong)Math.Max(status.Size, Descriptor.Seek(output, 0, SeekOrigin.Current)) + AmpleRoom < shell.Limits.FileSize;
    }

    private Flow? RunCat(ByteString path, ReadOnlySpan<ByteString> files, FileStatus? output, Place place)
    {
        var text = new ByteBuffer();
        if (!Cat.Gather(shell, files, output, text))
        {
            return null;
        }

        int written = text.Length == 0 ? 0 : shell.Descriptors.WriteAtOnce(text.Span);
        if (written == text.Length)
        {
            return 0;
        }

        return written > 0 || Cat.ReadsInput(files) ? FinishWithProgram(path, text.Detach()[written..], place) : default(Flow?);
    }

    /// <summary>What was read and could not be written goes to the program, which waits or fails as it would have.</summary>
    private Flow FinishWithProgram(ByteString path, ByteString unwritten, Place place)
    {
        DescriptorTable descriptors = shell.Descriptors;
        using RedirectionScope scope = descriptors.BeginScope();
        bool isForProgram = descriptors.Prepare(Descriptor.StandardInput, isForProgram: true);
        return hereDocuments.Open(unwritten) is >= 0 and int input && descriptors.Move(input, Descriptor.StandardInput, isForProgram)
            ? programs.Run(path, ["cat"], place)
            : throw shell.Diagnostics.ResourceError("cannot make a pipe");
    }

    private bool SortsByBytes()
    {
        ByteString locale = Exported("LC_ALL") is { IsEmpty: false } all ? all
            : Exported("LC_COLLATE") is { IsEmpty: false } collation ? collation
            : Exported("LANG");
        return locale.IsEmpty || locale.Is('C') || locale.Is("POSIX"u8);
    }

    private ByteString Exported(ByteString name) => shell.Variables.Environment.SeenValue(shell.Variables[name]) ?? default;
}
