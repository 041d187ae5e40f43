using Posh.Text;
using Posh.Unix;

namespace Posh.Editor;

/// <summary>Reads the lines of readline's init file, which <c>bind</c> takes too.</summary>
/// <param name="terminal">The value of TERM.</param>
public sealed class Inputrc(KeyBindings bindings, bool isVi, ByteString terminal, ByteString home)
{
    private const int MostFiles = 32;

    /// <summary>The release of readline whose files are understood.</summary>
    private static readonly Version Release = new(8, 2);

    private int _files;

    /// <summary>The editing mode, which a line may have changed.</summary>
    public bool IsVi { get; private set; } = isVi;

    /// <summary>Where bindings go.</summary>
    public (Keymap Keymap, ByteString Prefix) Target { get; set; } = (isVi ? Keymap.ViInsert : Keymap.Emacs, default);

    /// <summary>Lines that do not apply here are passed over. False if the file cannot be read.</summary>
    public bool ReadFile(ByteString path)
    {
        path = path.Span.StartsWith("~/"u8) ? home + path[1..] : path;
        using var file = new OpenFile(FileSystem.Open(path, OpenFlags.ReadOnly | OpenFlags.CloseOnExec | OpenFlags.NonBlocking));
        if (file.Number < 0)
        {
            return false;
        }

        // The limit ends a file that includes itself.
        ByteString text = ++_files > MostFiles ? default : file.Read(0, file.Size);
        Stack<bool> conditions = [];
        foreach (ByteString line in (text.Span.StartsWith("\uFEFF"u8) ? text[3..] : text).Split('\n'))
        {
            (string directive, ByteString rest) = SplitWord(line);
            if (directive == "$if" || (directive is "$else" or "$endif" && conditions.Count > 0))
            {
                bool holds = directive == "$if" ? Holds(rest) : !conditions.Pop();
                if (directive != "$endif")
                {
                    conditions.Push(holds);
                }
            }
            else if (!conditions.Contains(false))
            {
                _ = directive == "$include" ? ReadFile(rest) : Obey(line) is null;
            }
        }

        return true;
    }

    /// <summary>Sets a variable or binds a key. Returns what is wrong with the line, or null.</summary>
    /// <param name="bindsCommand">What follows the colon is a command of the shell.</param>
    public string? Obey(ByteString line, bool bindsCommand = false)
    {
        line = Trim(line);
        if (line.IsEmpty || line.StartsWith('#'))
        {
            return null;
        }

        if (SplitWord(line) is ("set", var setting))
        {
            Set(SplitWord(setting).Word, SplitWord(setting).Others);
            return null;
        }

        bool isQuoted = line.StartsWith('"');
        int end = isQuoted ? EndOfQuotation(line) : line[1..].Span.IndexOfAny(": \t"u8) + 1;
        if (end <= 0 || end == line.Length)
        {
            return $"{line}: expected a key, a colon, and what the key is to do";
        }

        if ((isQuoted ? KeyNotation.Read(line[1..(end - 1)]) : KeyNotation.ReadName(line[..end])) is not { IsEmpty: false } keys)
        {
            return $"{line[..end]}: no such key";
        }

        ByteString action = Trim(line[end..]);
        action = Trim(action.StartsWith(':') ? action[1..] : action);
        if ((bindsCommand ? CommandIn(action) : BindingIn(action)) is not { } binding)
        {
            return action is [(byte)'"' or (byte)'\'', ..] ? $"{action}: the quotation does not end" : $"{action}: no such function";
        }

        bindings.Bind(Target.Keymap, Target.Prefix + keys, binding);
        return null;
    }

    private static ByteString Trim(ByteString text) => new(text.Span.Trim(" \t\r"u8));

    /// <summary>The first word in lower case, and the rest.</summary>
    private static (string Word, ByteString Others) SplitWord(ByteString text)
    {
        text = Trim(text);
        int end = EndOfWord(text, 0);
        return (text[..end].ToString().ToLowerInvariant(), Trim(text[end..]));
    }

    private static int EndOfWord(ByteString text, int start) =>
        text.Span[start..].IndexOfAny(" \t"u8) is >= 0 and int length ? start + length : text.Length;

    /// <summary>Just past the closing quote, or 0 if there is none.</summary>
    private static int EndOfQuotation(ByteString text)
    {
        for (int i = 1; i < text.Length; i += text[i] == '\\' ? 2 : 1)
        {
            if (text[i] == text[0])
            {
                return i + 1;
            }
        }

        return 0;
    }

    private static Binding? CommandIn(ByteString action) =>
        action is not [(byte)'"' or (byte)'\'', ..] ? new Binding(Function.ShellCommand, action)
        : EndOfQuotation(action) is > 0 and int end ? new Binding(Function.ShellCommand, end == action.Length ? action[1..^1] : action)
        : null;

    private static Binding? BindingIn(ByteString action)
    {
        if (action is not [(byte)'"' or (byte)'\'', ..])
        {
            return action.IsEmpty ? new Binding(Function.None) : Binding.Find(SplitWord(action).Word);
        }

        if (EndOfQuotation(action) is not (> 0 and int end))
        {
            return null;
        }

        // A macro runs on to the next blank, so quotes inside it need no backslash. fzf's keys depend on that.
        ByteString macro = action[1..EndOfWord(action, end)];
        return new Binding(Function.Macro, KeyNotation.Read(macro[^1] == action[0] ? macro[..^1] : macro));
    }

    private void Set(string name, ByteString value)
    {
        string word = SplitWord(value).Word;
        if (name == "editing-mode" && word is "vi" or "emacs")
        {
            IsVi = word == "vi";
            Target = (IsVi ? Keymap.ViInsert : Keymap.Emacs, default);
        }
        else if (name == "keymap")
        {
            Target = KeyBindings.FindKeymap(word) ?? Target;
        }
        else
        {
            bindings.Settings.Set(name, value);
        }
    }

    /// <summary>What is meant for bash is meant for this shell too.</summary>
    private bool Holds(ByteString condition)
    {
        string text = condition.ToString().ToLowerInvariant(), term = terminal.ToString().ToLowerInvariant();
        int start = text.AsSpan().IndexOfAny("=!<>");
        if (start < 0)
        {
            return SplitWord(condition).Word is "bash" or "csh-posix";
        }

        string name = text[..start].Trim(), value = text[start..].TrimStart('=', '!', '<', '>'), relation = text[start..^value.Length];
        value = SplitWord(value).Word;
        int? order = name switch
        {
            "mode" or "editing-mode" => value == (IsVi ? "vi" : "emacs") ? 0 : 1,
            "term" => value == term || value == term.Split('-')[0] ? 0 : 1,
            "version" => Version.TryParse(value.Contains('.') ? value : value + ".0", out Version? other) ? Release.CompareTo(other) : null,
            _ => bindings.Settings.All.Contains((name, value)) ? 0 : 1,
        };
        return relation switch
        {
            "!=" => order != 0,
            "<" => order < 0,
            "<=" => order <= 0,
            ">" => order > 0,
            ">=" => order >= 0,
            _ => order == 0,
        };
    }
}
