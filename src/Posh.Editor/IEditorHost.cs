using Posh.Text;

namespace Posh.Editor;

/// <summary>Why a wait for a key ended.</summary>
public enum Wake
{
    Input,
    Resize,
    Interrupt,

    /// <summary>The shell has a trap to run or a notice to print.</summary>
    Business,
}

/// <summary>What the editor asks of the shell. This is all that it knows of the shell's language and state.</summary>
public interface IEditorHost
{
    /// <summary>The size to assume when the terminal reports none, as on a serial line.</summary>
    (int Columns, int Rows) DefaultSize { get; }

    /// <summary>Sleeps until there is input or a signal that matters.</summary>
    Wake Wait();

    /// <summary>Does the <see cref="Wake.Business"/>, with the terminal as commands expect it.</summary>
    void Attend();

    /// <summary>The prompt for each line after the first.</summary>
    ByteString ContinuationPrompt();

    /// <summary>False if more lines must follow, as after <c>if</c> or an open quote.</summary>
    bool IsComplete(ByteString text);

    /// <summary>Gives each byte of the text its style.</summary>
    void Highlight(ByteString text, Span<Style> styles);

    /// <summary>The ways to finish the word at the end of the text.</summary>
    /// <param name="onlyPathnames">Whatever the command would rather have.</param>
    Completions Complete(ByteString text, bool onlyPathnames);

    /// <summary>The pathnames that a word matches. One with no pattern character gets an asterisk at its end.</summary>
    Completions ExpandPathnames(ByteString word);

    /// <summary>The words of a command, as they were written.</summary>
    List<ByteString> WordsOf(ByteString command);

    /// <summary>False for a command that would not be found.</summary>
    bool IsWorthSuggesting(ByteString command);

    /// <summary>The text with its references to the history replaced. Null if one of them leads nowhere.</summary>
    /// <param name="typedSigns">The only places where a reference may start.</param>
    ByteString? ExpandHistory(ByteString text, IReadOnlyList<int> typedSigns);

    /// <summary>The text with its aliases and words expanded, which may run commands. Null if that failed.</summary>
    ByteString? ExpandWords(ByteString text);

    /// <summary>Runs a command that is bound to a key, and returns the text and the cursor as it left them.</summary>
    (ByteString Text, int Cursor) RunBoundCommand(ByteString command, ByteString text, int cursor);

    /// <summary>A key has switched between emacs mode and vi mode.</summary>
    void SetVi(bool isVi);

    ByteString? FindAlias(ByteString name);

    /// <summary>Runs the user's editor on the text. Null if it failed.</summary>
    ByteString? EditExternally(ByteString text);
}

/// <param name="Text">What replaces the word, quoted as needed.</param>
/// <param name="Label">What a menu shows.</param>
/// <param name="Ending">What follows once it is chosen, such as a closing quote and a space.</param>
public readonly record struct Candidate(ByteString Text, ByteString Label, ByteString Ending, ByteString Description = default);

/// <param name="Start">Where the text that a candidate replaces begins.</param>
/// <param name="Common">The start that all candidates share, quoted as needed. Empty if it adds nothing.</param>
public sealed record Completions(int Start, ByteString Common, IReadOnlyList<Candidate> Candidates)
{
    public static Completions None => new(0, default, []);
}
