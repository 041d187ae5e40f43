using System.Globalization;
using System.Text;
using Posh.Checking;
using Posh.State;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh;

/// <summary><c>csh-posix --check</c>: reads the files, and writes their findings as text or JSON.</summary>
internal static class CheckCommand
{
    private const int Clean = 0, HasFindings = 1, Unreadable = 2;

    /// <summary>Far above any script, and it ends the reading of an endless device or pipe.</summary>
    private const int LargestMegabytes = 64;

    private const int Block = 64 * 1024;

    public static int Run(ShellEnvironment shell, ByteString[] paths, bool asJson)
    {
        var output = new ByteBuffer();
        (int count, bool allRead) = (0, true);
        foreach (ByteString path in paths)
        {
            if (Read(path, out byte[] file) is { } problem)
            {
                shell.Diagnostics.Report($"{path}: {problem}");
                allRead = false;
                continue;
            }

            foreach (Finding finding in PortabilityCheck.Run(file, shell.Parsing.Stack))
            {
                output.Append(asJson ? (count == 0 ? "[\n" : ",\n") + AsJson(path, finding) : AsText(path, finding));
                count++;
                Flush(shell, output, atLeast: Block);
            }

            Flush(shell, output);
        }

        output.Append(!asJson ? "" : count == 0 ? "[]\n" : "\n]\n");
        Flush(shell, output);
        return !allRead ? Unreadable : count > 0 ? HasFindings : Clean;
    }

    private static string AsText(ByteString path, Finding finding) =>
        Quoting.Visible($"{path}:{finding.Line}:{finding.Column}: {finding.Message} [{finding.Code}]") + "\n";

    private static string AsJson(ByteString path, Finding finding) =>
        $$"""  {"file": {{Quote(path.ToString())}}, "line": {{finding.Line}}, "column": {{finding.Column}}, """
        + $$"""
            "code": {{Quote(finding.Code)}}, "message": {{Quote(finding.Message)}}}
            """;

    /// <summary>JSON has no way to write a byte that is not UTF-8, so such a byte becomes U+FFFD.</summary>
    private static string Quote(string text)
    {
        var json = new StringBuilder("\"");
        foreach (Rune character in text.EnumerateRunes())
        {
            json.Append(character.Value is '"' or '\\' ? $"\\{character}"
                : Rune.IsControl(character) ? "\\u" + character.Value.ToString("x4", CultureInfo.InvariantCulture)
                : character.ToString());
        }

        return json.Append('"').ToString();
    }

    /// <summary>Returns what went wrong, or null.</summary>
    private static string? Read(ByteString path, out byte[] file)
    {
        var bytes = new ByteBuffer();
        int descriptor = path.Is('-') ? Descriptor.StandardInput : FileSystem.Open(path, OpenFlags.ReadOnly | OpenFlags.CloseOnExec);
        int count = descriptor < 0 ? -1 : 0;
        bool isTooLarge = false;
        while (count >= 0 && !isTooLarge && (count = Descriptor.Read(descriptor, bytes.Reserve(Block))) > 0)
        {
            bytes.Advance(count);
            isTooLarge = bytes.Length > LargestMegabytes << 20;
            if (bytes.Length == count && new ScriptDecoder(bytes.Span).IsBinary)
            {
                break;
            }
        }

        string? problem = count < 0 ? Errors.Last.Describe() : isTooLarge ? $"too large to check: more than {LargestMegabytes} MiB" : null;
        if (descriptor >= 0 && !path.Is('-'))
        {
            Descriptor.Close(descriptor);
        }

        file = problem is null ? bytes.Span.ToArray() : [];
        return problem;
    }

    private static void Flush(ShellEnvironment shell, ByteBuffer output, int atLeast = 1)
    {
        if (output.Length >= atLeast && !Descriptor.Write(Descriptor.StandardOutput, output.Take()))
        {
            throw shell.Diagnostics.Error($"cannot write: {Errors.Last.Describe()}", ExitStatus.Misuse);
        }
    }
}
