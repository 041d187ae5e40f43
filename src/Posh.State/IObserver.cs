using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.State;

/// <summary>
/// Watches a run, to profile it or find its coverage. Each <c>Enter</c> returns a mark, which <see cref="Return"/> takes to go back to
/// the command that is under way.
/// </summary>
public interface IObserver
{
    /// <summary>No program may take this process's place unasked, as its time would go unseen.</summary>
    bool OutlivesPrograms { get; }

    /// <summary>The shell is about to read a command from its input, or to exit.</summary>
    void LeaveCommand();

    void Start(Command command);

    /// <summary>Whether the subshell that this command ends must wait for it, rather than leave that to its parent.</summary>
    bool MustSeeEndOf(SimpleCommand command);

    /// <summary>
    /// For <c>if</c> and AND-OR lists, branch 2n runs the command after the nth condition, and 2n + 1 passes over it. For <c>case</c> it
    /// is the item that matched, or the number of items.
    /// </summary>
    void Choose(Command command, int branch);

    /// <summary>Begins text that is no call, such as a trap action.</summary>
    long EnterText();

    long EnterFunction(FunctionDefinition definition);

    long EnterFile(ByteString name);

    long EnterSubshell(Command body);

    void Return(long mark);

    void BeforeChild();

    /// <summary>Called in a new process.</summary>
    /// <param name="subshell">The mark of the subshell that it is, or 0.</param>
    void AfterFork(long subshell, bool isAsynchronous);
}
