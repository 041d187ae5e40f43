using Posh.EndToEnd.Tests.Harness;

namespace Posh.Editor.Tests;

/// <summary>An editor with a pretend terminal and a pretend shell, which play out a script.</summary>
internal sealed class Bench(int columns = 40, int rows = 10) : ITerminal, IEditorHost
{
    private readonly Queue<byte> input = [];
    private readonly Queue<Func<Wake>> script = [];
    private LineEditor? editor;

    public TerminalEmulator Screen { get; } = new(columns, rows);

    public CommandHistory History { get; } = new();

    public KeyBindings Bindings { get; } = new();

    public EditorOptions Options { get; set; } = new(Vi: false);

    public string Prompt { get; set; } = "$ ";

    public string[] Files { get; set; } = [];

    public Dictionary<string, string> Aliases { get; } = [];

    public InputMode Mode { get; private set; }

    public Outcome Outcome { get; private set; }

    public string Unread => ByteString.Decode([.. input]);

    public (int Columns, int Rows) Size => Screen.Size;

    public (int Columns, int Rows) DefaultSize => (columns, rows);

    public bool HasInput => input.Count > 0;

    public Bench Remember(params string[] commands)
    {
        Array.ForEach(commands, command => History.Add(command));
        return this;
    }

    /// <summary>Each piece arrives at once, after the editor has painted the one before.</summary>
    public Bench Type(params string[] pieces)
    {
        Array.ForEach(pieces, piece => Then(Wake.Input, () => Array.ForEach(((ByteString)piece).Span.ToArray(), input.Enqueue)));
        return this;
    }

    public Bench Then(Wake wake, Action? action = null)
    {
        script.Enqueue(() =>
        {
            action?.Invoke();
            return wake;
        });
        return this;
    }

    /// <summary>Plays the script, and returns the command. When the script runs out, the terminal closes.</summary>
    public string Run()
    {
        editor ??= new LineEditor(this, this, History, Bindings);
        Outcome = editor.Read(Prompt, Options, out ByteString text);
        return text.ToString();
    }

    /// <summary>Plays the script, and returns what is seen at its end, while the editor waits for more.</summary>
    public T Look<T>(Func<TerminalEmulator, T> look)
    {
        List<T> seen = [];
        Then(Wake.Interrupt, () => seen.Add(look(Screen))).Run();
        return seen.Single();
    }

    public int Read(Span<byte> buffer, int milliseconds)
    {
        if (milliseconds < 0 && !HasInput)
        {
            Wait();
        }

        int count = 0;
        while (count < buffer.Length && HasInput)
        {
            buffer[count++] = input.Dequeue();
        }

        return count == 0 && milliseconds < 0 ? -1 : count;
    }

    public void SetMode(InputMode mode) => Mode = mode;

    public string? NameOfSpecial(byte item) => null;

    public void Write(ReadOnlySpan<byte> bytes) => Screen.Feed(bytes);

    public Wake Wait() => script.TryDequeue(out Func<Wake>? step) ? step() : Wake.Input;

    public void Attend() => Write("notice\r\n"u8);

    public ByteString ContinuationPrompt() => "> ";

    public bool IsComplete(ByteString text) => text.Span.Count((byte)'\'') % 2 == 0;

    public void Highlight(ByteString text, Span<Style> styles) =>
        styles[..(text.Contains(' ') ? text.IndexOf(' ') : text.Length)].Fill(Style.Command);

    public Completions Complete(ByteString text, bool onlyPathnames)
    {
        int start = text.Span.LastIndexOf((byte)' ') + 1;
        return ExpandPathnames(text[start..]) with { Start = start };
    }

    public Completions ExpandPathnames(ByteString word)
    {
        string[] names = [.. Files.Where(name => name.StartsWith(word.ToString(), StringComparison.Ordinal))];
        string common = names.Length == 0 ? "" : names.Aggregate((a, b) => a[..a.AsSpan().CommonPrefixLength(b)]);
        return new Completions(0, common, [.. names.Select(name => new Candidate(name, name, name.EndsWith('/') ? "" : " "))]);
    }

    public List<ByteString> WordsOf(ByteString command) => command.Split(' ');

    public bool IsWorthSuggesting(ByteString command) => true;

    public ByteString? ExpandHistory(ByteString text, IReadOnlyList<int> typedSigns) => text;

    public ByteString? ExpandWords(ByteString text) => text;

    public (ByteString Text, int Cursor) RunBoundCommand(ByteString command, ByteString text, int cursor) => (text + command, cursor);

    public void SetVi(bool isVi) => Options = Options with { Vi = isVi };

    public bool MendTypeAhead() => false;

    public ByteString? FindAlias(ByteString name) =>
        Aliases.TryGetValue(name.ToString(), out string? value) ? (ByteString)value : default(ByteString?);

    public ByteString? EditExternally(ByteString text) => Mode == InputMode.Original ? text + " edited\n" : default(ByteString?);
}
