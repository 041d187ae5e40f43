using Posh.Text;

namespace Posh.Editor;

/// <summary>One key press or one paste.</summary>
/// <param name="Name">As docs/keys.md spells it ("Ctrl-A", "Alt-f", "Home"), or one of the constants here.</param>
/// <param name="Bytes">What the terminal sent; for a paste, the pasted text.</param>
internal readonly record struct Key(string Name, ByteString Bytes = default)
{
    /// <summary>A character that stands for itself.</summary>
    public const string Text = "Text";

    public const string Paste = "Paste";

    /// <summary>An escape sequence that means nothing to the editor.</summary>
    public const string Unknown = "Unknown";

    /// <summary>The terminal's answer to a question, which no person typed.</summary>
    public const string Reply = "Reply";

    /// <summary>No key will come: the input is closed, or a signal has ended the editing.</summary>
    public const string None = "None";

    public static Key Escape => new("Escape", "\e");

    /// <summary>The ASCII character that this key stands for, or NUL.</summary>
    public char Character => Name == Text && Bytes.Length == 1 ? (char)Bytes[0] : '\0';

    /// <summary>The name, or for text the character.</summary>
    public string Spelling => Name == Text ? Bytes.ToString() : Name;

    public Key WithAlt() => new("Alt-" + Spelling, Escape.Bytes + Bytes);
}
