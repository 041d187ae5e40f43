namespace Posh.EndToEnd.Tests.Editing;

/// <summary>The completers that programs ship for bash-completion.</summary>
public sealed class ShippedCompletionTests : IDisposable
{
    private const string Package = "/usr/share/bash-completion/bash_completion";
    private const string Git = "/usr/bin/git", Make = "/usr/bin/make", Ssh = "/usr/bin/ssh";

    private const string Repository = """
        git init -q -b trunk; git -c user.name=a -c user.email=a@b commit -q --allow-empty -m first; git branch topic-one
        """;

    private readonly Window window = new(columns: 100);

    public void Dispose() => window.Dispose();

    [FactWith(Package, Git)]
    public void Git_offers_its_commands_and_branches() =>
        window.Prepare(Repository).Type("git checko\ttop\t").Shows("$ git checkout topic-one").HasCursorAt(0, 25);

    [FactWith(Package, Git)]
    public void An_alias_and_a_runner_are_seen_through() =>
        window.Prepare(Repository + "; alias co='git checkout'").Type("co top\t; env A=1 git switch tru\t")
            .Shows("$ co topic-one ; env A=1 git switch trunk");

    [FactWith(Package, Git)]
    public void An_option_gets_its_value_after_the_equals_sign() =>
        window.Prepare(Repository).Type("git log --pretty=onel\t").Shows("$ git log --pretty=oneline");

    [FactWith(Package, Git)]
    public void Odd_names_from_a_completer_are_quoted() => window
        .Prepare(Repository + "; : >'a b' >'c$(>ran)'; git branch 'd$(>ran)'").Type("git add a\tc\t; git branch -d d\t\r")
        .Until("the end", screen => screen.Text.Contains("Deleted branch d$(>ran)"))
        .Prepare(":").Type("git ls-files -co\r").Shows("$ git ls-files -co", "a b", "c$(>ran)", "$");

    [FactWith(Package, Make)]
    public void Make_offers_the_targets_of_the_current_folder()
    {
        window.Sandbox.Write("Makefile", "outer:\n");
        window.Sandbox.Write("sub/Makefile", "inner:\n");
        window.Type("make o\t").Shows("$ make outer").Type("\u0015").Prepare("cd sub").Type("make i\t").Shows("$ make inner");
    }

    [FactWith(Package, Ssh)]
    public void Ssh_offers_the_hosts_of_its_file()
    {
        window.Sandbox.Write("~/.ssh/config", "Host zebra-host\n");
        window.Type("ssh me@zeb\t").Shows("$ ssh me@zebra-host");
    }

    [FactWith(Package, Make, Ssh, Git)]
    public void No_completer_runs_the_text()
    {
        string[] lines =
        [
            "make -C '$(touch x)' ", "ssh -F `touch x` ", "ssh -F '`touch x`' ", @"make -f \$\(touch\ x\) ", "make -C $v ",
            "git -C '$(touch x)' checkout ", "ssh '$(touch x)", "make -C 'a;touch x' ", "make -C $'a\\ntouch x' ", "ssh -F 'a[$(>x)]' ",
        ];
        window.Prepare("v='$(touch x)'").Type(string.Concat(lines.Select(line => line + "\t\u0007\u0015"))).Prepare(":");
        Directory.GetFiles(window.Sandbox.WorkingFolder).Should().BeEmpty();
    }

    [FactWith(Package)]
    public void A_completer_sees_exported_variables_as_they_are_now() => Ship("COMPREPLY=(\"${SEEN-none}\")")
        .Prepare("SEEN=private").Type("tool \t").Shows("$ tool none").Type("\u0015")
        .Prepare("export SEEN=public").Type("tool \t").Shows("$ tool public");

    [FactWith(Package)]
    public void One_helper_serves_every_Tab_and_is_not_a_job() => Ship("COMPREPLY=(call-$((++calls)))")
        .Type("tool \t\t").Shows("$ tool call-1 call-2").Type("\u0015jobs; wait; echo \"[$!]\"\r").EndsWith("[]", "$");

    [FactWith(Package)]
    public void Control_C_ends_a_completer_that_hangs_and_Tab_falls_back_on_files()
    {
        Ship("sh -c 'echo $$ >~/id; exec sleep 1000'").Prepare(": >file").Type("tool f\t");
        window.Until("the completer", _ => File.Exists(window.Sandbox.PathOf("~/id")) && window.Sandbox.Read("~/id").EndsWith('\n'));
        window.Type("\u0003").Shows("$ tool file").Type("f\t").Shows("$ tool file file");
        string status = $"/proc/{window.Sandbox.Read("~/id").Trim()}/cmdline";
        window.Until("its end", _ => Shell.Run("-c", "cat \"$0\"", status).Output == "");
    }

    [FactWith(Package)]
    public void A_completer_that_never_answers_is_given_up() =>
        Ship("sleep 1000").Prepare(": >file").Type("tool f\t").Shows("$ tool file");

    [FactWith(Package)]
    public void A_completer_that_fails_leaves_the_screen_and_the_next_Tab_alone() =>
        Ship("echo noise; echo noise >&2; read x </dev/tty; [[ $2 = f ]] && exit 3; COMPREPLY=(good)").Prepare(": >file")
            .Type("tool f\t").Shows("$ tool file").Type("\u0015").Prepare(":").Type("tool g\t").Shows("$ tool good");

    private Window Ship(string body)
    {
        window.Sandbox.Write("~/.local/share/bash-completion/completions/tool", $"_tool() {{ {body}; }}\ncomplete -F _tool tool\n");
        return window;
    }
}
