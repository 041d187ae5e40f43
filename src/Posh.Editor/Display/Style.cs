namespace Posh.Editor;

/// <summary>What a piece of text on the screen is.</summary>
public enum Style : byte
{
    Plain,
    Command,
    UnknownCommand,
    ReservedWord,
    Operator,
    Quoted,
    Expansion,
    Comment,

    /// <summary>A syntax error, or a quote that is still open.</summary>
    Error,
    Suggestion,

    /// <summary>The chosen item of a menu, the match of a search, or a character that is spelled out.</summary>
    Marked,

    /// <summary>Part of a prompt, which sets its own colours.</summary>
    Prompt,
}

internal static class Styles
{
    /// <summary>Only the terminal's own palette is used, so the user's theme decides what is legible.</summary>
    public static ReadOnlySpan<byte> Sequence(Style style, bool colour) => style switch
    {
        Style.Marked => "\e[0;7m"u8,
        Style.Suggestion => colour ? "\e[0;90m"u8 : "\e[0;2m"u8,
        _ when !colour => "\e[0m"u8,
        Style.Command => "\e[0;32m"u8,
        Style.UnknownCommand => "\e[0;31m"u8,
        Style.ReservedWord => "\e[0;1;34m"u8,
        Style.Operator => "\e[0;35m"u8,
        Style.Quoted => "\e[0;33m"u8,
        Style.Expansion => "\e[0;36m"u8,
        Style.Comment => "\e[0;2m"u8,
        Style.Error => "\e[0;4;31m"u8,
        _ => "\e[0m"u8,
    };
}
