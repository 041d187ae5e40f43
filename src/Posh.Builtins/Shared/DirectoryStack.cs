using Posh.Runtime.Commands;
using Posh.State;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>What <c>pushd</c>, <c>popd</c> and <c>dirs</c> share. Entry 0 is always the working directory.</summary>
internal static class DirectoryStack
{
    public static List<ByteString> Entries(ShellEnvironment shell) => [shell.Directory.Path, .. shell.Directory.Stack];

    /// <summary>Reads the options. <c>-2</c> is none, but a position.</summary>
    public static string ReadOptions(ref Invocation call, string letters)
    {
        string given = "";
        while (call.Operands is [var next, ..] && !IsPosition(next) && call.NextOption(letters, out char option))
        {
            given += option;
        }

        return given;
    }

    public static bool IsPosition(ByteString text) => text.Span is [(byte)'+' or (byte)'-', .. var digits] && Numbers.IsDigits(digits);

    /// <summary><c>+n</c> counts from the top, and <c>-n</c> from the bottom.</summary>
    public static int IndexOf(in Invocation call, ByteString position)
    {
        int last = call.Shell.Directory.Stack.Length;
        return !IsPosition(position) || !Numbers.TryParseCount(position[1..], out int count)
            ? throw call.UsageError($"{position}: not +n or -n")
            : count > last ? throw call.Error($"{position}: the directory stack has no such entry")
            : position[0] == '+' ? count : last - count;
    }

    /// <summary>Goes to a directory, if one is given, and only if that works replaces the entries below it. Then lists them.</summary>
    public static int Change(Invocation call, ByteString? directory, IEnumerable<ByteString> below)
    {
        int status = directory is { } path
            ? CdBuiltin.Run(new Invocation(call.Interpreter, [call.Name, "--", path], call.Place, call.RedirectionMark)).Status
            : 0;
        call.Shell.Directory.Stack = below.ToArray();
        call.WriteLine(ByteString.Join(" "u8, [.. Abbreviated(call.Shell)]));
        return status;
    }

    /// <summary>The entries, with a tilde for HOME.</summary>
    public static List<ByteString> Abbreviated(ShellEnvironment shell) => Entries(shell).ConvertAll(path =>
        shell.Variables.Get("HOME") is { Length: > 1 } home && (path + "/").Span.StartsWith(home + "/") ? "~" + path[home.Length..] : path);
}
