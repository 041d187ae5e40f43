using Posh.Measuring.Coverage;
using Posh.Measuring.Profiling;
using Posh.Measuring.Tables;
using Posh.Measuring.Watching;
using Posh.State;
using Posh.State.Options;
using Posh.Text;
using Posh.Unix;

namespace Posh.Measuring;

/// <summary>Sets a shell up for <c>--profile</c> and <c>--coverage</c>.</summary>
/// <param name="script">The script's path, or null if the commands come from elsewhere.</param>
public sealed class Measurement(ShellEnvironment shell, ByteString? script)
{
    /// <summary>How the tracefile's path reaches the other shells of a run. It is never a variable of theirs.</summary>
    private static ReadOnlySpan<byte> EnvironmentEntry => "CSH_POSIX_COVERAGE="u8;

    /// <summary>Takes that entry out of the environment, and returns the path.</summary>
    public static ByteString? TakeInherited(ref ByteString[] environment)
    {
        for (int i = 0; i < environment.Length; i++)
        {
            if (environment[i].Span.StartsWith(EnvironmentEntry) && environment[i][EnvironmentEntry.Length..] is { IsEmpty: false } path)
            {
                environment = [.. environment.AsSpan(0, i), .. environment.AsSpan(i + 1)];
                return path;
            }
        }

        return null;
    }

    /// <param name="inherited">The tracefile of a run that started this shell.</param>
    public void Start(ByteString? profile, ByteString? coverage, ByteString? inherited)
    {
        bool isRequested = profile is not null || coverage is not null;
        if (shell.Is(ShellOptions.Privileged) || Identity.Current.IdsDiffer)
        {
            // Whoever started the shell could have it overwrite any file.
            if (isRequested)
            {
                throw Refuse(profile is null ? "--coverage" : "--profile", "not allowed in a privileged shell");
            }

            return;
        }

        bool joins = inherited is { } outer && (coverage is not { } own || FileSystem.IsSameFile(own, outer));
        ReportFile? profileFile = profile is null ? null : Create(profile.Value, OpenFlags.WriteOnly);
        ReportFile? traceFile = joins ? Join(inherited!.Value) : coverage is null ? null : Create(coverage.Value, OpenFlags.ReadWrite);
        if (profileFile?.Path is { } path && path == traceFile?.Path)
        {
            throw Refuse(profileFile.Name, "cannot hold both reports");
        }

        if (!joins && traceFile is not null && !CanHoldCounts(traceFile))
        {
            throw Refuse(traceFile.Name, "--coverage needs a regular file of its own, as several shells may add to it");
        }

        foreach (ReportFile? file in (ReadOnlySpan<ReportFile?>)[profileFile, joins ? null : traceFile])
        {
            if (file?.Replace(default) == false)
            {
                throw Refuse(file.Name, Errors.Last.Describe());
            }
        }

        if ((traceFile?.Path ?? traceFile?.Name ?? inherited) is { } passedOn)
        {
            shell.Variables.Environment.PassedThrough.Add(ByteString.Concat(EnvironmentEntry, passedOn));
        }

        if ((profileFile ?? traceFile) is { } first && !Watch(profileFile, traceFile))
        {
            string problem = $"cannot start measuring: {Errors.Last.Describe()}";
            shell.Diagnostics.Report(isRequested ? throw Refuse(first.Name, problem) : $"{first.Name}: {problem}");
        }
    }

    private static bool CanHoldCounts(ReportFile file) => file.Path is not null || file.Name.Is("/dev/null"u8);

    private unsafe bool Watch(ReportFile? profileFile, ReportFile? traceFile)
    {
        if (SharedTable.TryCreate() is not { } table)
        {
            Descriptor.Close(traceFile?.Number ?? -1);
            Errors.Last = Errno.NoMemory;
            return false;
        }

        Timeline? timeline = profileFile is null ? null : new Timeline(table);
        ByteString name = script ?? shell.ProgramName.Split('/')[^1];
        IReport? coverage = traceFile is null ? null : new CoverageReport(traceFile, table, shell.Parsing.Stack);
        IReport? profile = timeline is null ? null : new ProfileReport(profileFile!, table, timeline.RootRecord, name, shell.IsInteractive);
        if ((coverage is not null && !Recorder.Start(shell, table, ReportKind.Coverage, coverage))
            || (profile is not null && !Recorder.Start(shell, table, ReportKind.Profile, profile)))
        {
            return false;
        }

        Reports.AskAtEnd(table.ShellHasEnded);
        shell.Observer = new Meter(shell, table, timeline);
        timeline?.Restart();
        return true;
    }

    private ReportFile Create(ByteString name, OpenFlags access)
    {
        // A report's name is easily forgotten, and the script's then stands in its place.
        if (!name.Is('-') && FileSystem.TypeOf(name) == FileType.Regular
            && ((script is { } path && FileSystem.IsSameFile(name, path)) || ScriptContents.Read(name) is [(byte)'#', (byte)'!', ..]))
        {
            throw Refuse(name, "is a script, and will not be overwritten with a report");
        }

        return ReportFile.Open(name, access | OpenFlags.Create) ?? throw Refuse(name, $"cannot write the report: {Errors.Last.Describe()}");
    }

    /// <summary>The script runs whether or not its counts can be kept.</summary>
    private ReportFile? Join(ByteString path)
    {
        ReportFile? file = ReportFile.Open(path, OpenFlags.ReadWrite | OpenFlags.NonBlocking);
        if (file is not null && CanHoldCounts(file))
        {
            return file;
        }

        string problem = file is null ? Errors.Last.Describe() : "not a regular file";
        shell.Diagnostics.Report($"{path}: cannot add this shell's coverage: {problem}");
        Descriptor.Close(file?.Number ?? -1);
        return null;
    }

    private ShellException Refuse(ByteString subject, string problem) =>
        shell.Diagnostics.Error($"{subject}: {problem}", ExitStatus.Misuse);
}
