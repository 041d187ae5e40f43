using Posh.Measuring.Profiling;
using Posh.Measuring.Tables;
using Posh.State;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Measuring.Watching;

/// <summary>Counts what runs, and tells the timeline, if the run is profiled, where the shell is.</summary>
internal sealed unsafe class Meter(ShellEnvironment shell, SharedTable table, Timeline? timeline) : IObserver
{
    private readonly Sites _sites = new(table, new Scripts(shell, table), keepsLines: timeline is not null);
    private readonly Lane _lane = table.Lane;
    private bool _isForked;
    private Command? _subshellBody;

    public bool OutlivesPrograms => timeline is not null && !_isForked;

    public void LeaveCommand() => timeline?.LeaveLine();

    public void Start(Command command)
    {
        ref Site site = ref _sites.Of(command);
        if (site.IsDefinition)
        {
            return;
        }

        if (site.Runs != null)
        {
            _lane.Add(site.Runs);
        }

        if (site.Label != 0)
        {
            timeline!.GoToLine(site.Label);
        }
    }

    public bool MustSeeEndOf(SimpleCommand command) =>
        timeline is { IsAwayFromWaiter: true } && shell.Subshells.Depth > 0 && command != _subshellBody;

    public void Choose(Command command, int branch)
    {
        Counter* branches = _sites.Of(command).Branches;
        if (branches != null)
        {
            _lane.Add(branches + branch);
        }
    }

    public long EnterText() => timeline?.Mark ?? 0;

    public long EnterFunction(FunctionDefinition definition)
    {
        ref Site site = ref _sites.Of(definition);
        if (site.Runs != null)
        {
            _lane.Add(site.Runs);
        }

        return site.Label == 0 ? EnterText() : timeline?.Enter(site.Label) ?? 0;
    }

    public long EnterFile(ByteString name)
    {
        if (timeline is null || table.Intern(new Key(RecordKind.DotFile), sizeof(Counter), name) is not (not 0 and int file))
        {
            return EnterText();
        }

        _lane.Add(table.ValueOf<Counter>(file));
        return timeline.Enter(file);
    }

    public long EnterSubshell(Command body)
    {
        _subshellBody = body;
        return timeline?.Enter(label: 0) ?? 0;
    }

    public void Return(long mark) => timeline?.Return(mark);

    public void BeforeChild() => timeline?.BeforeChild();

    public void AfterFork(long subshell, bool isAsynchronous)
    {
        _isForked = true;
        _lane.AfterFork();
        timeline?.AfterFork(subshell, isAsynchronous);
        Reports.SetRecorder((int)ReportKind.Profile, -1);
        if (isAsynchronous)
        {
            Reports.AskAtEnd(table.ShellHasEnded);
        }
    }
}
