using System.CommandLine;
using Posh.Fuzz;
using Posh.Fuzz.Targets;
using SharpFuzz;

string[] names = [.. Target.All.Select(target => target.Name)];
var chosen = new Argument<string[]>("targets") { Description = "The targets to fuzz; all of them by default" }.AcceptOnlyFromAmong(names);
var minutes = new Option<double>("--minutes", "-m") { Description = "Minutes for each target", DefaultValueFactory = _ => 5 };
var one = new Argument<string>("target").AcceptOnlyFromAmong(names);
var files = new Argument<FileInfo[]>("files").AcceptExistingOnly();

var replay = new Command("replay", "Run a target on saved inputs, and show what fails") { one, files };
replay.SetAction(given => Replay.Run(Target.Named(given.GetRequiredValue(one)), given.GetRequiredValue(files)));

var serve = new Command("serve", "Take inputs from afl-fuzz") { one };
serve.Hidden = true;
serve.SetAction(given =>
{
    Target target = Target.Named(given.GetRequiredValue(one));
    Fuzzer.OutOfProcess.Run(stream =>
    {
        using var input = new MemoryStream();
        stream.CopyTo(input);
        target.Check(input.ToArray());
    });
});

var root = new RootCommand("Fuzz the parts of csh-posix that read input, with nothing executed") { chosen, minutes, replay, serve };
root.SetAction(given => Campaign.Run(
    given.GetValue(chosen) is { Length: > 0 } some ? [.. some.Select(Target.Named)] : Target.All,
    TimeSpan.FromMinutes(given.GetValue(minutes))));
return root.Parse(args).Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });
