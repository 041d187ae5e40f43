namespace Posh.EndToEnd.Tests.Editing;

/// <summary>An interactive shell in a terminal window, for tests that look at the screen. Its prompt is <c>$ </c>.</summary>
internal sealed class Window : IDisposable
{
    public const string Up = "\e[A", Down = "\e[B", Right = "\e[C", Left = "\e[D", Home = "\e[H", End = "\e[F";

    private readonly TerminalEmulator screen;
    private int fed;
    private int commands;

    public Window(Launch? launch = null, int columns = 60, int rows = 20)
    {
        launch ??= new Launch();
        launch.Environment.TryAdd("PS1", "$ ");
        screen = new TerminalEmulator(columns, rows);
        Terminal = new PseudoTerminal(launch, columns, rows);
        Until("the first prompt", screen => screen.BracketsPaste);
    }

    public PseudoTerminal Terminal { get; }

    public Sandbox Sandbox => Terminal.Sandbox;

    public TerminalEmulator Screen
    {
        get
        {
            screen.Feed(Terminal.RawOutput[fed..]);
            fed = Terminal.RawOutput.Length;
            while (screen.Replies.TryDequeue(out string? reply))
            {
                Terminal.Send(reply);
            }

            return screen;
        }
    }

    public Window Type(string keys)
    {
        Terminal.Send(keys);
        return this;
    }

    /// <summary>Runs commands, kept out of the history, and waits until the screen is clear but for the prompt.</summary>
    public Window Prepare(string script)
    {
        string mark = $"prepared-{++commands}";
        Type($"\e[200~ {script}\nprintf '\\033]0;{mark}\\a\\033[H\\033[2J'\e[201~\r").Terminal.WaitFor($"\e]0;{mark}\a");
        Terminal.WaitFor("\e[?2004h");
        return this;
    }

    /// <summary>Runs commands that go into the history, then clears the screen.</summary>
    public Window Run(params string[] lines) => Type(string.Concat(lines.Select(line => line + '\r'))).Prepare(":");

    /// <summary>Waits until the screen shows exactly these lines.</summary>
    public Window Shows(params string[] lines) =>
        Until(string.Join('\n', lines), screen => screen.Text == string.Join('\n', lines));

    public Window EndsWith(params string[] lines) =>
        Until(string.Join('\n', lines), screen =>
            $"\n{screen.Text}".EndsWith($"\n{string.Join('\n', lines)}", StringComparison.Ordinal));

    public Window HasCursorAt(int row, int column) =>
        Until($"the cursor at {row}, {column}", screen => screen.Cursor == (row, column));

    public Window Styles(string text, string style) => Until($"{text} in style {style}", screen => screen.StyleOf(text) == style);

    public Window Until(string what, Func<TerminalEmulator, bool> condition)
    {
        try
        {
            Terminal.WaitUntil(what, () => condition(Screen));
            return this;
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"Waited in vain for:\n{what}\nThe cursor is at {Screen.Cursor}, in:\n{Screen.Text}");
        }
    }

    public Window Resize(int columns, int rows)
    {
        Screen.Resize(columns, rows);
        Terminal.Resize(columns, rows);
        return this;
    }

    public void Dispose() => Terminal.Dispose();
}
