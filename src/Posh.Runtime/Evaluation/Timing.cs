using System.Diagnostics;
using Posh.State;
using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.Runtime.Evaluation;

/// <summary>The <c>time</c> reserved word, and the notation that it shares with <c>times</c>.</summary>
public static class Timing
{
    internal static Flow Execute(ShellEnvironment shell, Evaluator evaluator, TimedPipeline timed)
    {
        // A virtual subshell would go on to report after an exec.
        shell.Subshells.RequireProcess();
        long start = Stopwatch.GetTimestamp();
        ProcessorTime before = Total();
        Flow flow = timed.Pipeline is null ? evaluator.SetStatus(0) : evaluator.Execute(timed.Pipeline, Place.Inner);
        ProcessorTime after = Total();
        TimeSpan real = Stopwatch.GetElapsedTime(start);
        TimeSpan user = after.User - before.User;
        TimeSpan system = after.System - before.System;
        shell.Diagnostics.Write(timed.IsPortableFormat
            ? $"real {Seconds(real, 2)}\nuser {Seconds(user, 2)}\nsys {Seconds(system, 2)}\n"
            : $"\nreal\t{Minutes(real, 3)}\nuser\t{Minutes(user, 3)}\nsys\t{Minutes(system, 3)}\n");
        return flow;
    }

    /// <summary>As in <c>1m2.345s</c>.</summary>
    public static string Minutes(TimeSpan time, int decimals) =>
        $"{(long)time.TotalMinutes}m{Seconds(new TimeSpan(time.Ticks % TimeSpan.TicksPerMinute), decimals)}s";

    private static string Seconds(TimeSpan time, int decimals) => FloatingPoint.Format(time.TotalSeconds, 'f', decimals).ToString();

    private static ProcessorTime Total()
    {
        (ProcessorTime own, ProcessorTime children) = (Resources.OwnTime, Resources.ChildrenTime);
        return new ProcessorTime(own.User + children.User, own.System + children.System);
    }
}
