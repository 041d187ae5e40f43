using System.Globalization;

namespace Posh.EndToEnd.Tests.Interactive;

/// <summary>An interactive shell at its prompt, on a terminal too plain for line editing.</summary>
public sealed class Dialogue : IDisposable
{
    public const string Prompt = "<ready>", CtrlC = "\x03", CtrlD = "\x04", CtrlZ = "\x1a", CtrlBackslash = "\x1c";

    private readonly Sandbox sandbox = new();

    /// <summary>The files are written before the shell starts. One is always there: <c>./announce COMMAND</c>.</summary>
    public Dialogue(Launch? launch = null, params (string Path, string Text)[] files)
    {
        sandbox.Write("announce", "#!/bin/sh\necho \"process $$.\" >&2\nexec \"$@\"\n", executable: true);
        sandbox.Write("~/.profile", $"PS1='{Prompt}'\n"); // /etc/profile may have changed it.
        foreach ((string path, string text) in files)
        {
            sandbox.Write(path, text);
        }

        launch ??= new Launch();
        Dictionary<string, string?> environment = new(launch.Environment) { ["TERM"] = "dumb", ["PS1"] = Prompt };
        Terminal = new PseudoTerminal(launch with { Sandbox = sandbox, Environment = environment }, columns: 500);
        Greeting = WaitForPrompt();
    }

    public PseudoTerminal Terminal { get; }

    /// <summary>What came before the first prompt.</summary>
    public string Greeting { get; }

    /// <summary>Types a line, and returns what appears between its echo and the next prompt.</summary>
    public string Run(string line)
    {
        Enter(line);
        return WaitForPrompt();
    }

    public void Enter(string line)
    {
        Terminal.SendLine(line);
        Terminal.WaitFor(line + "\r\n");
    }

    /// <summary>Presses a key, and returns what appears before the next prompt.</summary>
    public string Press(string key)
    {
        Terminal.Send(key);
        return WaitForPrompt();
    }

    public string WaitForPrompt() => Terminal.WaitFor(Prompt).Replace("\r\n", "\n", StringComparison.Ordinal);

    /// <summary>Types a line that uses <c>./announce</c>, and returns the id of that process once it runs.</summary>
    public int Start(string line)
    {
        Enter(line);
        return Number(Terminal.WaitForMatch(@"process (\d+)\.\r\n").Groups[1].Value);
    }

    /// <summary>Starts an asynchronous list and returns <c>$!</c>.</summary>
    public int StartInBackground(string list) => Number(Run($"{list} & echo \"id=$!.\"").Split("id=")[1].Split('.')[0]);

    /// <summary>Starts a job that would run for ever, and stops it with Ctrl-Z.</summary>
    public int StartAndSuspend()
    {
        int process = Start("./announce sleep 1000");
        Press(CtrlZ);
        return process;
    }

    public void WaitUntilStopped(int process) => Terminal.WaitUntil("a process to stop", () => StateOf(process) == 'T');

    public void WaitUntilSleeping(int process) => Terminal.WaitUntil("a process to sleep", () => StateOf(process) == 'S');

    public void WaitUntilEnded(int process) => Terminal.WaitUntil("a process to end", () => StateOf(process) is 'Z' or null);

    /// <summary>The letter that ps would show, or null if the process is gone.</summary>
    public static char? StateOf(int process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process}/stat").Split(") ")[^1][0];
        }
        catch (IOException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        Terminal.Dispose();
        sandbox.Dispose();
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
}
