using Posh.Editor;
using Posh.Interactive.History;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State.Variables;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Builtins;

/// <summary><c>history [count]</c>, and <c>history [-c] [-d range] [-anrw [file]] [-s word...]</c>.</summary>
internal static class HistoryBuiltin
{
    public static Flow Run(Invocation call, ShellHistory history)
    {
        string given = "";
        ByteString range = default;
        while (call.NextOption("acd:nrsw", out char option))
        {
            given += option;
            range = option == 'd' ? call.OptionArgument : range;
        }

        CommandHistory list = history.Open();
        if (given.Length == 0)
        {
            List(call, list);
        }
        else if (!call.Operands.IsEmpty && !given.Any("anrsw".Contains))
        {
            throw call.UsageError("too many arguments");
        }

        foreach (char option in given)
        {
            switch (option)
            {
                case 'c':
                    history.Clear();
                    break;
                case 'd':
                    Delete(call, history, list, range);
                    break;
                case 's':
                    history.ForgetCurrent();
                    history.Add(ByteString.Join(" "u8, call.Operands));
                    break;
                case var _ when call.OptionalOperand() is { } path && !FileSystem.IsSameFile(path, history.File?.Path ?? default):
                    UseOtherFile(call, history, option, path);
                    break;
                case 'n' or 'r':
                    history.ReadMore(whole: option == 'r');
                    break;
                case 'w':
                    Check(call, history.File, history.Write());
                    break;
            }
        }

        return 0;
    }

    private static void List(Invocation call, CommandHistory list)
    {
        int count = call.OptionalCount() ?? int.MaxValue;
        ByteString format = call.Shell.Variables.Get("HISTTIMEFORMAT") ?? default;
        LocaleSettings locales = call.Shell.Variables.Locales;
        string Stamp(long time) => format.IsEmpty ? "" : locales.FormatTime(format, time).ToString();
        string unknown = new(' ', Stamp(Clock.Now).Length);
        for (int number = Math.Max(list.First, list.Last - count + 1); number <= list.Last; number++)
        {
            string command = list[number].ToString().Replace("\n", "\n       " + unknown, StringComparison.Ordinal);
            call.WriteLine($"{number,5}  {(list.TimeOf(number) == 0 ? unknown : Stamp(list.TimeOf(number)))}{command}");
        }
    }

    private static void Delete(Invocation call, ShellHistory history, CommandHistory list, ByteString range)
    {
        int? NumberOf(ByteString text) => CommandHistory.NumberIn(text, list.Last) is { } number && list.Contains(number) ? number : null;
        int hyphen = range.IsEmpty ? 0 : range[1..].IndexOf('-') + 1;
        if (NumberOf(hyphen > 0 ? range[..hyphen] : range) is not { } first
            || NumberOf(hyphen > 0 ? range[(hyphen + 1)..] : range) is not { } last || last < first)
        {
            throw call.Error($"{range}: no such command in the history");
        }

        HashSet<ByteString> deleted = [.. list.From(first).Take(last - first + 1)];
        Check(call, history.File, history.Delete(first, last));
        if (history.ForeignFile is { } foreign && foreign.Read().Any(deleted.Contains))
        {
            throw call.Error($"it is still in {foreign.Path}, which is another shell's and is never changed");
        }
    }

    private static void UseOtherFile(Invocation call, ShellHistory history, char option, ByteString path)
    {
        bool reads = option is 'n' or 'r';
        if (reads && !FileSystem.Allows(path, Access.Read))
        {
            throw call.Error($"{path}: {Errors.Last.Describe()}");
        }

        if (history.FileAt(path) is not { } file || (FileSystem.TypeOf(path) is not (FileType.Regular or FileType.Unknown)
            && !path.Is("/dev/null"u8)))
        {
            throw call.Error($"{path}: not a file that can hold the history");
        }

        CommandCollection commands = file.Read();
        if (reads)
        {
            HashSet<ByteString> present = option == 'n' ? [.. history.Open().From(1)] : [];
            history.AddToList(commands.Filter(index => !present.Contains(commands[index])));
            return;
        }

        Check(call, file, option == 'w' ? history.WriteTo(file) : history.Append(file, history.Unexported));
        history.Unexported = option == 'a' ? [] : history.Unexported;
    }

    private static void Check(Invocation call, HistoryFile? file, Errno error)
    {
        if (file is not null && (error != Errno.None || file.Owner == HistoryOwner.Other))
        {
            throw call.Error($"cannot change {file.Path}: {(error == Errno.None ? "it is another shell's" : error.Describe())}");
        }
    }
}
