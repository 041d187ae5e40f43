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
};

var configure = new Command("configure", "Time a real Autoconf configure script beside dash");
configure.SetAction(given => ConfigureBenchmark.Run(given.GetValue(runs)));

var interactive = new Command("interactive", "Time the prompt, keystrokes and a paste beside bash");
interactive.SetAction(given => InteractiveBenchmark.Run(given.GetValue(runs)));

var growth = new Command("growth", "Time the scripts of Growth/ at two sizes, ten times apart");
growth.SetAction(given => GrowthBenchmark.Run(given.GetValue(runs)));

var root = new RootCommand("Time csh-posix beside its peers, in turns, on the same workloads")
{
    runs, filter, configure, interactive, growth,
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
