using Posh.Text;

namespace Posh.Editor;

/// <param name="Text">The keys of a macro, a command of the shell, or the letter of a command of vi.</param>
public readonly record struct Binding(Function Function, ByteString Text = default)
{
    private static readonly (string Name, char Letter)[] ViCommands =
    [
        ("vi-append-eol", 'A'), ("vi-append-mode", 'a'), ("vi-backward-bigword", 'B'), ("vi-backward-word", 'b'),
        ("vi-change-case", '~'), ("vi-change-char", 'r'), ("vi-change-to", 'c'), ("vi-char-search", 'f'), ("vi-column", '|'),
        ("vi-complete", '\\'), ("vi-delete", 'x'), ("vi-delete-to", 'd'), ("vi-end-bigword", 'E'), ("vi-end-word", 'e'),
        ("vi-fetch-history", 'G'), ("vi-first-print", '^'), ("vi-forward-bigword", 'W'), ("vi-forward-word", 'w'),
        ("vi-insert-beg", 'I'), ("vi-insertion-mode", 'i'), ("vi-match", '%'), ("vi-next-word", 'w'), ("vi-prev-word", 'b'),
        ("vi-put", 'p'), ("vi-redo", '.'), ("vi-replace", 'R'), ("vi-rubout", 'X'), ("vi-search", '/'), ("vi-search-again", 'n'),
        ("vi-subst", 's'), ("vi-undo", 'u'), ("vi-yank-arg", '_'), ("vi-yank-to", 'y'),
    ];

    /// <summary>Every function by its name. Where one has two, the usual name comes first.</summary>
    public static IReadOnlyList<(string Name, Binding Binding)> Named => field ??=
    [
        .. Enum.GetValues<Function>().Where(function => function > Function.ViCommand)
            .Select(function => (Hyphenate(function.ToString()), new Binding(function))),
        .. ViCommands.Select(command => (command.Name, new Binding(Function.ViCommand, $"{command.Letter}"))),
        ("clear-display", new Binding(Function.ClearScreen)),
        ("insert-last-argument", new Binding(Function.YankLastArg)),
        ("old-menu-complete", new Binding(Function.MenuComplete)),
        ("vi-eof-maybe", new Binding(Function.EndOfFile)),
        ("vi-unix-word-rubout", new Binding(Function.BackwardKillWord)),
    ];

    /// <summary>Null for a macro, a command of the shell, and a command of vi that readline has no name for.</summary>
    public string? Name
    {
        get
        {
            Binding self = this;
            return Named.FirstOrDefault(entry => entry.Binding == self).Name;
        }
    }

    public static Binding? Find(string name) =>
        Named.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is ({ }, var found) ? found : null;

    private static string Hyphenate(string name) =>
        string.Concat(name.Select(letter => char.IsUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : $"{letter}"))[1..];
}
