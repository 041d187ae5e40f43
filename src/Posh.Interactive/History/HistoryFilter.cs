using Posh.State;
using Posh.State.Options;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Interactive.History;

/// <summary>Which commands HISTCONTROL, HISTIGNORE and <c>nolog</c> keep out of the history.</summary>
internal sealed class HistoryFilter(ShellEnvironment shell)
{
    public bool ErasesDuplicates => Controls("erasedups");

    public bool Rejects(ByteString command, ByteString? previous) =>
        command.StartsWith(' ')
        || (command == previous && (Controls("ignoredups") || Controls("ignoreboth")))
        || Patterns().Any(pattern => pattern.Is('&') ? command == previous
            : new Pattern(pattern, shell.Variables.Locales.Characters).Matches(command))
        || (shell.Is(ShellOptions.NoLog) && DefinesFunction(command));

    private bool DefinesFunction(ByteString text) =>
        new ParsedLine(text, shell.Parsing).Spans.Exists(span => span.Kind == SpanKind.FunctionName);

    private bool Controls(string word) => shell.Variables.Get("HISTCONTROL")?.Split(':').Contains(word) == true;

    /// <summary>A colon after a backslash, or in brackets as in <c>[[:blank:]]</c>, is part of its pattern.</summary>
    private IEnumerable<ByteString> Patterns()
    {
        ByteString list = shell.Variables.Get("HISTIGNORE") ?? default;
        for (int start = 0, end, depth = 0; start < list.Length; start = end + 1)
        {
            for (end = start; end < list.Length && (list[end] != ':' || depth > 0); end += list[end] == '\\' ? 2 : 1)
            {
                depth += list[end] == '[' && list[end..].Contains(']') ? 1 : list[end] == ']' && depth > 0 ? -1 : 0;
            }

            yield return list[start..Math.Min(end, list.Length)];
        }
    }
}
