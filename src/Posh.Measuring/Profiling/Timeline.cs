using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Posh.Measuring.Tables;
using Posh.Unix;

namespace Posh.Measuring.Profiling;

/// <summary>
/// Follows one process through the tree of calls, and puts each moment down to the node where it is. Under a call or subshell are
/// its lines, and under a line the calls and subshells that it makes. The clock is read once for each change of line.
/// </summary>
internal sealed unsafe class Timeline
{
    private const int CacheBits = 11;

    private readonly SharedTable _table;
    private readonly Lane _lane;
    private readonly Root* _root;

    /// <summary>The steps that were last taken from a node to its child.</summary>
    private readonly Step* _steps = (Step*)NativeMemory.AllocZeroed(1 << CacheBits, (nuint)sizeof(Step));

    private Cursor* _cursor;

    /// <summary>The call or subshell that is under way.</summary>
    private int _context;

    /// <summary>The shell's cursor is shared, and may have moved on by the time that a child looks.</summary>
    private int _nodeAtFork;

    /// <summary>It is in a job. That runs beside the script, so its time is the time of whatever waits for it.</summary>
    private bool _isUntimed;

    /// <summary>In a forked subshell, the line at which its parent waits.</summary>
    private Node* _waiter;

    public Timeline(SharedTable table)
    {
        (_table, _lane) = (table, table.Lane);
        _context = RootRecord = table.Intern(new Key(RecordKind.Node), sizeof(Root));
        _root = table.ValueOf<Root>(RootRecord);
        _cursor = &_root->Cursor;
        Restart();
    }

    public int RootRecord { get; }

    public long Mark => ((long)_context << 32) | (uint)_cursor->Node;

    /// <summary>In a subshell: this is not the line that waits for it.</summary>
    public bool IsAwayFromWaiter => !_isUntimed
        && (_table.KeyOf(_context) is not { Detail: 0, Owner: not 0 and int line }
            || _table.KeyOf(line).Detail != _table.KeyOf(_cursor->Node).Detail);

    /// <summary>Leaves out the time until now.</summary>
    public void Restart() => *_cursor = new Cursor { Node = _context, Since = Clock.Ticks };

    public void GoToLine(int line) => GoTo(ChildOf(_context, line));

    public void LeaveLine() => GoTo(_context);

    /// <param name="label">A function or dot file, or 0 for a subshell.</param>
    public long Enter(int label)
    {
        // A line has nothing left to do after a call, so the clock can wait for the next line.
        long mark = label != 0 && _cursor->Node != _context ? (long)_context << 32 : Mark;
        _context = ChildOf(_cursor->Node, label);
        return mark;
    }

    public void Return(long mark)
    {
        _context = (int)(mark >> 32);
        if ((int)mark != 0)
        {
            GoTo((int)mark);
        }
    }

    public void BeforeChild()
    {
        _lane.Add(&_root->Processes);
        _nodeAtFork = _cursor->Node;
    }

    public void AfterFork(long subshell, bool isAsynchronous)
    {
        _cursor = (Cursor*)NativeMemory.Alloc((nuint)sizeof(Cursor));
        *_cursor = new Cursor { Node = _nodeAtFork, Since = Clock.Ticks };
        _isUntimed |= isAsynchronous || subshell == 0;
        _waiter = _table.ValueOf<Node>((int)subshell);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GoTo(int node)
    {
        Cursor* cursor = _cursor;
        if (node == cursor->Node || _isUntimed)
        {
            return;
        }

        long now = Clock.Ticks;
        long elapsed = now - cursor->Since;
        Node* left = _table.ValueOf<Node>(cursor->Node);
        *cursor = new Cursor { Node = node, Since = now };
        _lane.Add(&left->Time, elapsed);
        if (_waiter != null)
        {
            _lane.Add(&_waiter->Delegated, elapsed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ChildOf(int parent, int label)
    {
        long key = ((long)parent << 32) | (uint)label;
        Step* step = _steps + ((key * unchecked((long)0x9E3779B97F4A7C15)) >>> (64 - CacheBits));
        if (step->Key != key)
        {
            *step = new Step { Key = key, Child = FindChild(parent, label) };
        }

        return step->Child;
    }

    /// <summary>If the table is full, the parent stands for the child.</summary>
    private int FindChild(int parent, int label)
    {
        int child = _isUntimed ? 0 : _table.Intern(new Key(RecordKind.Node, parent, label), sizeof(Node));
        if (child == 0 || !IsCall(child))
        {
            return child == 0 ? parent : child;
        }

        Node* node = _table.ValueOf<Node>(child);
        if (Volatile.Read(ref node->Target) == 0)
        {
            Volatile.Write(ref node->Target, Fold(child, label));
        }

        return node->Target;
    }

    /// <summary>
    /// A recursive call goes back to an earlier call of that function, so that the tree stays small. It goes no further back than
    /// keeps the same functions above it, so that their totals stay true.
    /// </summary>
    private int Fold(int call, int label)
    {
        int? variety = null;
        bool isNew = true;
        for (int above = _table.KeyOf(call).Owner; above != 0 && isNew; above = _table.KeyOf(above).Owner)
        {
            if (IsCall(above))
            {
                variety ??= _table.ValueOf<Node>(above)->Variety;
                isNew = _table.KeyOf(above).Detail != label;
                if (!isNew && _table.ValueOf<Node>(above)->Variety == variety)
                {
                    return above;
                }
            }
        }

        _table.ValueOf<Node>(call)->Variety = (variety ?? 0) + (isNew ? 1 : 0);
        return call;
    }

    private bool IsCall(int node) => _table.KeyOf(node).Detail is not 0 and int label && _table.KeyOf(label).Kind != RecordKind.Line;

    private struct Step
    {
        public long Key;
        public int Child;
    }
}
