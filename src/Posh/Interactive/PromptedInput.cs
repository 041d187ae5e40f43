using Posh.Runtime;
using Posh.Runtime.Input;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Interactive;

/// <summary>Standard input with prompts, and with the notices that come before a prompt.</summary>
internal sealed class PromptedInput(ShellEnvironment shell) : IScriptInput
{
    private readonly StandardInputScript _input = new(shell);
    private readonly MailWatcher _mail = new(shell);
    private int _number;

    public byte[]? ReadLines(bool isContinuation)
    {
        if (!isContinuation)
        {
            _number++;
            shell.Traps.Runner.RunPendingBetweenCommands();
            shell.Diagnostics.Write(shell.Jobs.TakeNotices());
            _mail.Check();
        }

        ByteString name = isContinuation ? "PS2" : "PS1";
        ByteString prompt = shell.Variables.Get(name) ?? default;
        shell.Diagnostics.Write(shell.Expander.ExpandVariableText(name, isContinuation ? prompt : ExpandHistoryNumber(prompt)));
        return _input.ReadLines(isContinuation);
    }

    private ByteString ExpandHistoryNumber(ByteString prompt) =>
        string.Join('!', prompt.ToString().Split("!!").Select(piece => piece.Replace("!", $"{_number}", StringComparison.Ordinal)));
}
