using System.Text;
using Posh.State.Calls;
using Posh.State.Options;
using Posh.Syntax;
using Posh.Syntax.Printing;
using Posh.Text;

namespace Posh.State.Reporting;

/// <summary>The report of <c>set -o backtrace</c>.</summary>
public static class Backtrace
{
    /// <summary>Of a longer chain of calls, so many are shown from each end.</summary>
    private const int Ends = 20;

    /// <summary>The failing command and the calls that led to it, or null if the option is off.</summary>
    /// <remarks>A subshell that is just the failing command says nothing: if the failure matters, its parent will.</remarks>
    public static string? Describe(ShellEnvironment shell, int status) =>
        shell.Is(ShellOptions.Backtrace) && shell.Current is { } failed && failed != shell.Subshells.Body
            ? Describe(shell, status, failed.Position, Printer.Summarize(failed, shell.Parsing.Stack))
            : null;

    /// <summary>The same for text that never became a command.</summary>
    public static string? Describe(ShellEnvironment shell, int status, SyntaxException error) =>
        shell.Is(ShellOptions.Backtrace) ? Describe(shell, status, error.Position, "a syntax error") : null;

    private static string Describe(ShellEnvironment shell, int status, SourcePosition position, string failure)
    {
        var report = new StringBuilder();
        string inSubshell = shell.Subshells.Depth > 0 ? " in a subshell" : "";
        AddLine(report, $"{position.Locate()}: failed with status {status}{inSubshell}: {failure}");
        ReadOnlySpan<CallFrame> frames = shell.Calls.Frames;
        for (int i = frames.Length - 1; i >= 0; i--)
        {
            if (i >= Ends && i == frames.Length - 1 - Ends)
            {
                AddLine(report, $"  ... {i + 1 - Ends} more");
                i = Ends - 1;
            }

            string callee = frames[i].IsFunction ? $"function {frames[i].Name}" : $"file {frames[i].Name}";
            AddLine(report, frames[i].Caller is { } caller ? $"  in {callee}, called at {caller.Position.Locate()}" : $"  in {callee}");
        }

        return report.ToString();
    }

    private static void AddLine(StringBuilder report, string line) => report.Append(Quoting.Visible(line)).Append('\n');
}
