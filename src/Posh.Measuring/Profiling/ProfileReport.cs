using System.Diagnostics;
using Posh.Measuring.Tables;
using Posh.Text;
using Posh.Unix;

namespace Posh.Measuring.Profiling;

/// <summary>Writes the profile, in the form that the file's name asks for.</summary>
internal sealed unsafe class ProfileReport(ReportFile file, SharedTable table, int root, ByteString name, bool isInteractive) : IReport
{
    private readonly long _startTicks = Clock.Ticks;
    private readonly long _start = Stopwatch.GetTimestamp();
    private long _commandsWhenWritten = -1;

    public ReportFile File => file;

    /// <summary>Only a failed <c>exec</c> asks twice. A table is then not shown again unless more has run.</summary>
    public string? Write(bool isAskedFor)
    {
        long commands = table.All(RecordKind.Statement).Sum(record => table.ValueOf<Counter>(record)->Sum);
        if (_commandsWhenWritten >= 0 && (!isAskedFor || commands == _commandsWhenWritten))
        {
            return null;
        }

        _commandsWhenWritten = commands;
        double secondsPerTick = Stopwatch.GetElapsedTime(_start).TotalSeconds / Math.Max(1, Clock.Ticks - _startTicks);
        var profile = new Profile(table, root, name, secondsPerTick, idles: isInteractive);
        Action<Profile, ByteBuffer> write = file.Name.Is('-') ? ProfileTable.Write
            : file.Name.Span.EndsWith(".svg"u8) ? FlameGraph.Write
            : FoldedStacks.Write;
        var text = new ByteBuffer();
        write(profile, text);
        return file.Open() && file.Replace(text.Span) ? null : Errors.Last.Describe();
    }
}
