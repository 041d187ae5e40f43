using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>Tells whether a script of GNU sed only edits text. It is not parsed, since a wrong no costs only a fork.</summary>
internal static class SedScript
{
    /// <summary>Those that can stand between the end of <c>s</c> and its flag <c>e</c> or <c>w</c>.</summary>
    private static ReadOnlySpan<byte> Flags => "gpiImM"u8;

    /// <summary>False if it may start a shell, by <c>e</c>, or open a file that could block, by <c>r</c> or <c>w</c>.</summary>
    /// <param name="argument">A script, or options that one may be joined to.</param>
    public static bool IsHarmless(ByteString argument, WorkingDirectory directory)
    {
        ByteString script = argument.StartsWith('-') ? argument[(argument.IndexOf('e') + 1)..] : argument;
        for (int i = script.Length; (i = script.Span[..i].LastIndexOfAny("erRwW"u8)) >= 0;)
        {
            if (MayPrecedeCommand(script.Span[..i]) && (script[i] == 'e' || !IsOrdinaryFile(FileNameAt(script[(i + 1)..]), directory)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>After another letter, a letter is part of a word, unless that one is a flag or may be a delimiter.</summary>
    private static bool MayPrecedeCommand(ReadOnlySpan<byte> text)
    {
        for (; text is [.. var before, var last] && char.IsAsciiLetter((char)last); text = before)
        {
            if (IsDelimiter(last, before))
            {
                return true;
            }

            if (!Flags.Contains(last))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the letter may have opened <c>sXaXb</c> or the address <c>\Xa</c>.</summary>
    private static bool IsDelimiter(byte letter, ReadOnlySpan<byte> before) =>
        before.IndexOf([(byte)'s', letter]) >= 0 || before.IndexOf([(byte)'\\', letter]) >= 0;

    private static ByteString FileNameAt(ByteString rest)
    {
        rest = rest.IndexOf('\n') is >= 0 and int end ? rest[..end] : rest;
        return rest[^rest.Span.TrimStart(" \t"u8).Length..];
    }

    private static bool IsOrdinaryFile(ByteString path, WorkingDirectory directory) =>
        FileSystem.TypeOf(path) is FileType.Regular or FileType.Directory or FileType.Unknown && !directory.LeadsToProcessFiles(path);
}
