using Posh.Text;

namespace Posh.Interactive.Completion;

/// <summary>What <c>complete</c> has attached to a command.</summary>
internal sealed record CompletionRule(ByteString? Words = null, ByteString? Function = null, bool Commands =
    false, bool Folders = false);
