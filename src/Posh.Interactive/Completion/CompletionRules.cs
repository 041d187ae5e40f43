using Posh.Text;

namespace Posh.Interactive.Completion;

/// <summary>Every rule, and the options of the completion that is under way, which <c>compopt</c> changes.</summary>
internal sealed class CompletionRules
{
    /// <summary>What the rules of <c>-D</c>, <c>-E</c> and <c>-I</c> are filed under starts with a byte that no name can hold.</summary>
    public const char Special = '\0';

    public Dictionary<ByteString, CompletionRule> ByName { get; } = [];

    public CompletionOptions? Current { get; set; }

    public CompletionRule? Find(ByteString command) =>
        ByName.GetValueOrDefault(command) ?? ByName.GetValueOrDefault(command.Split('/')[^1]);

    public CompletionRule? FindSpecial(char letter) => ByName.GetValueOrDefault($"{Special}{letter}");
}
