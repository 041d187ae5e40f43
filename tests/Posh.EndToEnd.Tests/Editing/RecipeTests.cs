namespace Posh.EndToEnd.Tests.Editing;

/// <summary>Each recipe of the manual, as the rc file, with the real tool.</summary>
public sealed class RecipeTests : IDisposable
{
    private const string Fzf = "/usr/bin/fzf", FzfKeys = "/usr/share/doc/fzf/examples/key-bindings.bash";

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [FactWith("/usr/bin/direnv")]
    public void Direnv_loads_and_unloads_a_folders_variables()
    {
        sandbox.Write("project/.envrc", "export PROJECT='a $b'\n");
        using Window window = OpenWith("direnv hook").Shows("$").Prepare("direnv allow project; cd project");
        window.Type("echo \"[$PROJECT]\"; cd ..; false\r").Until("its value", screen => screen.Text.Contains("[a $b]"))
            .Type("echo \"[$PROJECT]\" $?\r").EndsWith("[] 1", "$");
    }

    [FactWith(Fzf, FzfKeys)]
    public void Fzf_picks_a_file()
    {
        sandbox.Write("my $(file)", "");
        using Window window = OpenWith("fzf").Shows("$");
        Pick(window.Type("ls  -d" + Window.Left + Window.Left + Window.Left + '\u0014'), "1/1").EndsWith(@"$ ls my\ \$\(file\)  -d");
    }

    [FactWith(Fzf, FzfKeys)]
    public void Fzf_picks_a_command()
    {
        using Window window = OpenWith("fzf").Run("echo \"one  $(echo two)\"", "true");
        Pick(window.Type("one\u0012"), "1/2").EndsWith("$ echo \"one  $(echo two)\"");
    }

    [FactWith(Fzf, FzfKeys)]
    public void Fzfs_keys_for_an_old_bash_work_too()
    {
        sandbox.Write("my $(file)", "");
        using Window window = Open(". " + FzfKeys).Run("echo \"a  $(b)\"");
        Pick(window.Type("\u0012"), "1/1").EndsWith("$ echo \"a  $(b)\"");
        Pick(window.Type(" \u0014"), "1/1").EndsWith(@"$ echo ""a  $(b)"" my\ \$\(file\)");
    }

    [FactWith(Fzf, FzfKeys)]
    public void Fzf_picks_a_folder()
    {
        sandbox.Write("my folder/file", "");
        using Window window = OpenWith("fzf").Prepare(@"PS1='\W> '");
        Pick(window.Type("kept\ec"), "1/1").EndsWith("my folder> kept");
    }

    [FactWith("/usr/bin/zoxide")]
    public void Zoxide_goes_back_to_a_folder()
    {
        using Window window = OpenWith("zoxide init").Prepare("mkdir -p deep/project; cd deep/project").Prepare("cd");
        window.Type("z proj; pwd\r").EndsWith(sandbox.PathOf("deep/project"), "$");
    }

    [FactWith("/usr/lib/git-core/git-sh-prompt")]
    public void Gits_prompt_shows_the_branch_as_text()
    {
        using Window window = OpenWith("git-sh-prompt").Prepare("cd; git init -q -b '$(>ran)'; GIT_PS1_SHOWUNTRACKEDFILES=1");
        window.Shows($"~ ($(>ran) %) {(Environment.IsPrivilegedProcess ? '#' : '$')}");
        File.Exists(sandbox.PathOf("~/ran")).Should().BeFalse();
    }

    [FactWithProgram("starship")]
    public void Starship_gets_the_folder_the_status_the_time_and_the_jobs()
    {
        sandbox.Write("~/.config/starship.toml", """
            add_newline = false
            format = '$directory$status$cmd_duration$jobs>'
            status = { disabled = false, format = 'status $status ' }
            cmd_duration = { min_time = 1000, format = 'slow ' }
            jobs = { format = '$number jobs ' }
            """);
        string path = $"PATH=$PATH:'{FactWithProgramAttribute.FolderOf("starship")}'\n";
        using Window window = Open(path + Repository.CodeIn("docs/recipes.md", "starship"));
        window.Type("mkdir ~/'!$(>ran)'; cd ~/?\\$*; sleep 100 & sleep 100 & sleep 1; (exit 3)\r")
            .EndsWith("~/!$(>ran) status 3 slow 2 jobs >").Type("\r").EndsWith("~/!$(>ran) status 3 2 jobs >");
    }

    [FactWith("/etc/skel/.bashrc")]
    public void Debians_bashrc_loads_without_a_message()
    {
        using Window window = Open(File.ReadAllText("/etc/skel/.bashrc"));
        window.Until("its prompt alone", screen => screen.Text.StartsWith(Environment.UserName + '@', StringComparison.Ordinal)
            && !screen.Text.Contains('\n')).Type("alias ls\r").Until("its alias", screen => screen.Text.Contains("ls --color=auto"));
    }

    [FactWith("/usr/bin/vim", "/usr/bin/make")]
    public void With_the_cure_vim_gets_standard_error()
    {
        string cure = File.ReadAllText(Repository.PathOf("docs/login-shell.md")).Split("```vim\n")[1].Split("```")[0];
        sandbox.Write("Makefile", "all:\n\t@echo 'file:1:from make' >&2\n");
        sandbox.Write("commands", "silent r !echo from a command >&2\nsilent make!\ncall append('$', getqflist()[0].text)\nwq out\n");
        Shell.Run(new Launch("-Nu", sandbox.Write("vimrc", cure), "-es", "-S", "commands")
        {
            Program = "/usr/bin/vim",
            Sandbox = sandbox,
            Environment = { ["SHELL"] = Shell.Path },
        });
        sandbox.Read("out").Should().ContainAll("from a command\n", "from make\n");
    }

    private static Window Pick(Window window, string count) => window.Until("the list", screen => screen.Text.Contains(count)).Type("\r");

    private Window OpenWith(string recipe) => Open(Repository.CodeIn("docs/recipes.md", recipe));

    private Window Open(string rc)
    {
        sandbox.Write("~/.config/csh-posix/rc", rc);
        return new Window(new Launch { Sandbox = sandbox }, columns: 100);
    }
}
