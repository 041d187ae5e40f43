namespace Posh.Measuring.Tables;

/// <summary>What a record of the table stands for, and so what the rest of it means.</summary>
internal enum RecordKind : long
{
    /// <summary>
    /// One version of a script. Its name is the full path, its note the name that it was run by, and its number its fingerprint.
    /// Text that is no regular file has only a name.
    /// </summary>
    File,

    /// <summary>The owner is a file, the number counts from 1, and the name is the text.</summary>
    Line,

    // These have counters. The owner is a file and the number an offset in it. In a profile, the detail is the line.

    /// <summary>A command that makes its line one of the script's lines.</summary>
    Statement,

    /// <summary>A pipeline, subshell or the like, which can take time of its own.</summary>
    Wrapper,

    /// <summary>A definition, whose calls are counted. The name is the function's.</summary>
    Function,

    // These have a counter for each branch, and the detail is how many.

    /// <summary>An <c>if</c> or a <c>case</c>.</summary>
    Clause,

    AndOrList,

    /// <summary>A dot file, with a counter. The name is the one that it was run by.</summary>
    DotFile,

    /// <summary>A place in the tree of calls, under its owner. The detail is a line, function or dot file, or 0 for a subshell.</summary>
    Node,
}

/// <summary>It has no padding, so that its bytes can be hashed.</summary>
internal readonly record struct Key(RecordKind Kind, int Owner = 0, int Detail = 0, long Number = 0);
