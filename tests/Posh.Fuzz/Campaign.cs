using System.ComponentModel;
using System.Diagnostics;
using Posh.EndToEnd.Tests.Harness;
using Posh.Fuzz.Targets;
using SharpFuzz;

namespace Posh.Fuzz;

/// <summary>Runs AFL++ on each target in turn, against an instrumented copy of this program.</summary>
internal static class Campaign
{
    private const string LongestInput = "1024", MillisecondsToHang = "5000";

    private static readonly string[] Instrumented = ["Posh.Text.dll", "Posh.Syntax.dll", "Posh.Builtins.dll", "Posh.Editor.dll"];

    public static int Run(IReadOnlyList<Target> targets, TimeSpan each)
    {
        bool isClean = true;
        Console.WriteLine($"{"target",-12}{"minutes",8}{"executions",12}{"edges",8}{"failures",10}{"hangs",7}");
        foreach (Target target in targets)
        {
            string folder = Repository.PathOf($".artifacts/fuzz/{target.Name}");
            if (Fuzz(target, folder, each) is not { } figures)
            {
                Console.Error.WriteLine($"afl-fuzz, of the package afl++, did not run. See {folder}/log.");
                return 2;
            }

            Console.WriteLine($"{target.Name,-12}{figures["run_time"] / 60.0,8:F1}{figures["execs_done"],12:N0}"
                + $"{figures["edges_found"],8}{figures["saved_crashes"],10}{figures["saved_hangs"],7}");
            isClean &= figures["saved_crashes"] + figures["saved_hangs"] == 0;
        }

        return isClean ? 0 : 1;
    }

    private static Dictionary<string, long>? Fuzz(Target target, string folder, TimeSpan time)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        Instrument(Directory.CreateDirectory($"{folder}/program").FullName);
        Directory.CreateDirectory($"{folder}/seeds");
        foreach ((int index, byte[] seed) in target.Seeds().Index())
        {
            File.WriteAllBytes($"{folder}/seeds/{index}", seed);
        }

        var start = new ProcessStartInfo(
            "afl-fuzz",
            [
                "-i", "seeds", "-o", "found", "-V", $"{(long)time.TotalSeconds}", "-G", LongestInput, "-t", MillisecondsToHang,
                "--", "dotnet", $"{folder}/program/Posh.Fuzz.dll", "serve", target.Name,
            ])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        };

        // The program is not one that AFL++ compiled, and its failures are exceptions, which leave no core dump.
        foreach (string name in (string[])["SKIP_BIN_CHECK", "SKIP_CPUFREQ", "NO_AFFINITY", "NO_UI", "FAST_CAL",
            "CRASHING_SEEDS_AS_NEW_CRASH", "I_DONT_CARE_ABOUT_MISSING_CRASHES"])
        {
            start.Environment[$"AFL_{name}"] = "1";
        }

        try
        {
            using Process fuzzer = Process.Start(start)!;
            using FileStream log = File.Create($"{folder}/log");
            fuzzer.StandardOutput.BaseStream.CopyTo(log);
            fuzzer.WaitForExit();
            return fuzzer.ExitCode == 0 ? ReadFigures($"{folder}/found/default/fuzzer_stats") : null;
        }
        catch (Win32Exception error)
        {
            File.WriteAllText($"{folder}/log", error.Message);
            return null;
        }
    }

    private static void Instrument(string folder)
    {
        foreach (FileInfo file in new DirectoryInfo(AppContext.BaseDirectory).EnumerateFiles())
        {
            FileInfo copy = file.CopyTo(Path.Combine(folder, file.Name));
            if (Instrumented.Contains(file.Name))
            {
                _ = Fuzzer.Instrument(copy.FullName, _ => true, Options.Value);
            }
        }
    }

    private static Dictionary<string, long> ReadFigures(string path) => File.ReadLines(path)
        .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
        .ToDictionary(pair => pair[0], pair => long.TryParse(pair[^1], out long number) ? number : 0);
}
