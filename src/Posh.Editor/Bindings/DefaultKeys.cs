using static Posh.Editor.Function;

namespace Posh.Editor;

/// <summary>What keys do until they are bound to something else. The letters of vi's command mode are in its keymap.</summary>
internal static class DefaultKeys
{
    public static Function Of(Keymap keymap, string key) => keymap == Keymap.Emacs ? InEmacs(key) : key switch
    {
        "Escape" when keymap == Keymap.ViInsert => ViMovementMode,
        "Ctrl-U" when keymap == Keymap.ViInsert => KillWholeLine,
        "Ctrl-W" => BackwardKillWord,
        "Ctrl-U" or "Ctrl-K" or "Ctrl-T" or "Ctrl-Y" => InEmacs(key),
        Key.Text or "Ctrl-V" or "Tab" or "Shift-Tab" when keymap == Keymap.ViCommand => None,
        _ => InBothModes(key),
    };

    private static Function InEmacs(string key) => key switch
    {
        "Ctrl-K" => KillLine,
        "Ctrl-U" => UnixLineDiscard,
        "Ctrl-X Backspace" => BackwardKillLine,
        "Ctrl-W" => UnixWordRubout,
        "Alt-Backspace" => BackwardKillWord,
        "Alt-d" or "Ctrl-Delete" or "Alt-Delete" => KillWord,
        "Alt-\\" => DeleteHorizontalSpace,
        "Ctrl-Y" => Yank,
        "Alt-y" => YankPop,
        "Alt-." or "Alt-_" => YankLastArg,
        "Alt-Ctrl-Y" => YankNthArg,
        "Ctrl-_" or "Ctrl-Z" or "Ctrl-X Ctrl-U" => Undo,
        "Alt-r" => RevertLine,
        "Ctrl-T" => TransposeChars,
        "Alt-t" => TransposeWords,
        "Alt-u" => UpcaseWord,
        "Alt-l" => DowncaseWord,
        "Alt-c" => CapitalizeWord,
        "Alt-Enter" => InsertNewline,
        "Alt-#" => InsertComment,
        "Alt-<" => BeginningOfHistory,
        "Alt->" => EndOfHistory,
        "Alt-?" or "Alt-=" => PossibleCompletions,
        "Alt-/" => CompleteFilename,
        "Ctrl-O" => OperateAndGetNext,
        "Ctrl-]" => CharacterSearch,
        "Alt-Ctrl-]" => CharacterSearchBackward,
        "Alt-g" => GlobCompleteWord,
        "Ctrl-X *" => GlobExpandWord,
        "Ctrl-X g" => GlobListExpansions,
        "Ctrl-X Ctrl-E" => EditAndExecuteCommand,
        "Ctrl-@" or "Alt- " => SetMark,
        "Ctrl-X Ctrl-X" => ExchangePointAndMark,
        "Alt-Ctrl-E" => ShellExpandLine,
        "Alt-^" => HistoryExpandLine,
        "Ctrl-G" => Abort,
        ['A', 'l', 't', '-', '-' or (>= '0' and <= '9')] => DigitArgument,
        _ => InBothModes(key),
    };

    private static Function InBothModes(string key) => key switch
    {
        Key.Text or Key.Paste => SelfInsert,
        "Ctrl-V" => QuotedInsert,
        "Enter" => AcceptLine,
        "Ctrl-D" or "Delete" => DeleteChar,
        "Backspace" => BackwardDeleteChar,
        "Tab" or "Shift-Tab" => Complete,
        "Ctrl-L" => ClearScreen,
        "Ctrl-R" => ReverseSearchHistory,
        "Ctrl-S" => ForwardSearchHistory,
        "Left" or "Ctrl-B" => BackwardChar,
        "Right" or "Ctrl-F" => ForwardChar,
        "Home" or "Ctrl-A" => BeginningOfLine,
        "End" or "Ctrl-E" => EndOfLine,
        "Ctrl-Left" or "Alt-Left" or "Alt-b" => BackwardWord,
        "Ctrl-Right" or "Alt-Right" or "Alt-f" => ForwardWord,
        "Up" or "Ctrl-P" => HistorySearchBackward,
        "Down" or "Ctrl-N" => HistorySearchForward,
        _ => None,
    };
}
