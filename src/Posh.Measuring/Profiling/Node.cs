using System.Runtime.InteropServices;
using Posh.Measuring.Tables;

namespace Posh.Measuring.Profiling;

/// <summary>The value of a record in the tree of calls. Times are in the processor's ticks.</summary>
internal struct Node
{
    /// <summary>How long any process was here, and not further down.</summary>
    public Counter Time;

    /// <summary>For a line: the time that its forked subshells put down elsewhere while it waited for them.</summary>
    public Counter Delegated;

    /// <summary>For a call: the node to use. It is an earlier one if the call is recursive.</summary>
    public int Target;

    /// <summary>For a call: how many different functions and files are under way.</summary>
    public int Variety;
}

/// <summary>Where a process is, and since when.</summary>
internal struct Cursor
{
    public int Node;
    public long Since;
}

/// <summary>The value of the tree's root.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Root
{
    public Node Node;

    /// <summary>The shell's own. It is here so that the recorder can account for the last moments.</summary>
    public Cursor Cursor;

    public Counter Processes;
}
