using Posh.Measuring.Tables;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Measuring.Coverage;

/// <summary>Adds this shell's counts to the tracefile, which other shells add to as well, each under a lock.</summary>
internal sealed unsafe class CoverageReport(ReportFile file, SharedTable table, StackGuard stack) : IReport
{
    /// <summary>What has been added already, by the record of each script. A job that outlives the shell brings more.</summary>
    private readonly Dictionary<int, FileCoverage> _added = [];

    private long _runsWhenWritten = -1;

    public ReportFile File => file;

    public string? Write(bool isAskedFor)
    {
        Dictionary<Key, long> runs = Tally.RunsIn(table);
        if (!isAskedFor && runs.Values.Sum() == _runsWhenWritten)
        {
            return null;
        }

        _runsWhenWritten = runs.Values.Sum();
        Dictionary<ByteString, FileCoverage> news = [];
        foreach (int script in table.All(RecordKind.File))
        {
            if (Take(script, runs) is { Lines.Count: > 0 } coverage)
            {
                news[coverage.Path] = coverage;
            }
        }

        if (!file.Open() || !Descriptor.Lock(file.Number))
        {
            return Errors.Last.Describe();
        }

        string? problem = Merge(news);
        Descriptor.Unlock(file.Number);
        return problem;
    }

    /// <summary>What a script has gained. Null if it is no longer as it ran: the lines would mean nothing to a reader.</summary>
    private FileCoverage? Take(int script, Dictionary<Key, long> runs)
    {
        (ByteString path, long fingerprint) = (table.NameOf(script), table.KeyOf(script).Number);
        if (fingerprint == 0 || path.Contains('\n')
            || ScriptContents.Read(path) is not { } contents || Fingerprint.Of(contents) != fingerprint)
        {
            return null;
        }

        FileCoverage coverage = new Tally(table, script, runs).Of(Outline.Of(contents, *table.ValueOf<Level>(script), stack));
        FileCoverage whole = coverage.Copy();
        if (_added.TryGetValue(script, out FileCoverage? added))
        {
            coverage.Add(added, sign: -1);
        }

        _added[script] = whole;
        return coverage;
    }

    private string? Merge(Dictionary<ByteString, FileCoverage> news)
    {
        var old = new ByteBuffer();
        if (Descriptor.Seek(file.Number, 0, SeekOrigin.Begin) < 0 || !Descriptor.ReadToEnd(file.Number, old))
        {
            return Errors.Last.Describe();
        }

        var merged = new ByteBuffer();
        ByteString start = "TN:\nSF:", end = "\n" + FileCoverage.End;
        for (ByteString rest = old.Take(); !rest.IsEmpty;)
        {
            if (!rest.Span.StartsWith(start) || rest.Span.IndexOf(end) is not (> 0 and int length))
            {
                return "it holds something other than this run's counts";
            }

            ByteString record = rest[..(length + end.Length)], path = record[start.Length..];
            (path, rest) = (path[..path.IndexOf('\n')], rest[record.Length..]);
            if (news.Remove(path, out FileCoverage? coverage))
            {
                coverage.Add(FileCoverage.Parse(path, record));
                coverage.Write(merged);
            }
            else if (FileSystem.TryGetStatus(path, out _) || Errors.Last != Errno.NoEntry)
            {
                // genhtml refuses a tracefile that names a script which is gone.
                merged.Append(record);
            }
        }

        foreach (FileCoverage coverage in news.Values)
        {
            coverage.Write(merged);
        }

        return file.Replace(merged.Span) ? null : Errors.Last.Describe();
    }
}
