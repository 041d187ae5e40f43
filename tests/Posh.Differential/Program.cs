using System.CommandLine;
using Posh.Differential;
using Posh.Differential.Scripts;

var first = new Option<int>("--seed", "-s") { Description = "The seed of the first script", Recursive = true };
var count = new Option<int>("--count", "-n") { Description = "How many scripts to compare", DefaultValueFactory = _ => 20_000 };
var noShrink = new Option<bool>("--no-shrink") { Description = "Give only the seeds of the scripts that differ" };

var print = new Command("print", "Print the script of a seed");
print.SetAction(given => Console.Write(Grammar.Prologue + ScriptGenerator.Generate(given.GetValue(first))));

var root = new RootCommand("Compare generated scripts between forked and fork-free subshells, dash and bash")
{
    first, count, noShrink, print,
};
root.SetAction(given => Search.Run(given.GetValue(first), given.GetValue(count), !given.GetValue(noShrink)));
return root.Parse(args).Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });
