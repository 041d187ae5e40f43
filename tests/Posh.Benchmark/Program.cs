using System.CommandLine;
using Posh.Benchmark;

var runs = new Option<int>("--runs", "-n")
{
    Description = "Runs of each shell on each task",
    DefaultValueFactory = _ => 5,
    Recursive = true,
};
runs.Validators.Add(result =>
{
    if (result.GetValueOrDefault<int>() < 1)
    {
        result.AddError("There must be at least one run.");
    }
});
var filter = new Option<string>("--filter", "-k")
{
    Description = "Only workloads whose names contain this",
    DefaultValueFactory = _ => "",
    Recursive = true,
};

var programs = new Command("programs", "Time configure, libtool, make, shunit2 and others that people wrote");
programs.SetAction(given => ProgramBenchmark.Run(given.GetValue(runs), given.GetRequiredValue(filter)));

var beside = new Option<FileInfo>("--beside") { Description = "Another build of csh-posix, to time in turns with this one" };
var interactive = new Command("interactive", "Time the prompt, keystrokes and a paste beside bash") { beside.AcceptExistingOnly() };
interactive.SetAction(given => InteractiveBenchmark.Run(given.GetValue(runs), given.GetValue(beside)));

var growth = new Command("growth", "Time the scripts of Growth/ at two sizes, ten times apart");
growth.SetAction(given => GrowthBenchmark.Run(given.GetValue(runs)));

var root = new RootCommand("Time csh-posix beside its peers, in turns, on the same workloads")
{
    runs, filter, programs, interactive, growth,
};
root.SetAction(given => ScriptBenchmark.Run(given.GetValue(runs), given.GetRequiredValue(filter)));

try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (BenchmarkException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
