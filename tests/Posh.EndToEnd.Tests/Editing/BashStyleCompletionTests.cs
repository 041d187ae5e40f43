namespace Posh.EndToEnd.Tests.Editing;

/// <summary><c>complete</c>, used as it is in bash.</summary>
public sealed class BashStyleCompletionTests : IDisposable
{
    private readonly Window window = new Window().Prepare("mkdir folder; : >file.c >file.h");

    public void Dispose() => window.Dispose();

    [Theory]
    [InlineData("f() { COMPREPLY=($(compgen -W 'start stop' -- \"$2\")); }; complete -F f c", "sta", "start ")]
    [InlineData("f() { COMPREPLY=(\"$COMP_CWORD-${COMP_WORDS[1]}-$3-$COMP_POINT\"); }; complete -F f c", "a b ", "a b 3-a-b-6 ")]
    [InlineData("g() { COMPREPLY=(inner); }; f() { g; }; complete -F f c", "i", "inner ")]
    [InlineData("f() { COMPREPLY=(value); }; complete -F f c", "--key=v", "--key=value ")]
    [InlineData("f() { COMPREPLY=(word); }; complete -o nospace -F f c", "w", "word")]
    [InlineData("f() { compopt -o nospace; COMPREPLY=(word); }; complete -F f c", "w", "word")]
    [InlineData("f() { COMPREPLY=(folder); }; complete -o filenames -F f c", "f", "folder/")]
    [InlineData("f() { COMPREPLY=(); }; complete -o default -F f c", "file.c", "file.c ")]
    [InlineData("f() { COMPREPLY=('$(>ran)'); }; complete -F f c", "", @"\$\(\>ran\) ")]
    [InlineData("f() { eval \"x=${COMP_WORDS[1]}\"; COMPREPLY=(\"got$x\"); }; complete -F f c", "'$(echo a)' ", "'$(echo a)' got_ ")]
    [InlineData("f() { _get_comp_words_by_ref -n : -c c prev -w w; COMPREPLY=($c-$prev-${#w[@]}); }; complete -F f c", "x a:", "x a:-x-3 ")]
    [InlineData("f() { _init_completion; [[ $prev$cword = -i2 ]] && _filedir h; }; complete -F f c", "-i fi", "-i file.h ")]
    [InlineData("f() { COMPREPLY=(lost); exit 3; }; complete -F f c", "fo", "folder/")]
    [InlineData("complete -o dirnames c", "f", "folder/")]
    [InlineData("complete -f -X '!*.h' c", "f", "file.h ")]
    [InlineData("complete -W word -P '<' -S '>' c", "w", @"\<word\> ")]
    [InlineData("complete -A signal c", "SIGWI", "SIGWINCH ")]
    [InlineData("complete -D -W anything", "an", "anything ")]
    [InlineData("complete -C 'sh -c \"echo \\$1-\\$2-\\$COMP_POINT\"' c", "a b", "a b-a-5 ")]
    public void Tab_completes(string rule, string typed, string completed) => window.Prepare(rule).Type($"c {typed}\t")
        .Shows($"$ c {completed}".TrimEnd()).HasCursorAt(0, completed.Length + 4);

    [Theory]
    [InlineData(": >started; sleep 1000")]
    [InlineData("trap \"\" INT; : >started; sleep 1000")]
    [InlineData("sleep 1000 & : >started")]
    public void Control_C_ends_a_command_that_hangs_and_Tab_falls_back_on_files(string command)
    {
        Hang(command).Type("\u0003");
        window.Until("the editor", _ => !window.Terminal.Modes.SendsSignals).Type("\t").Shows("$ c folder/");
    }

    [Fact]
    public void Closing_the_window_ends_a_shell_whose_completer_hangs()
    {
        Hang("trap \"\" HUP; : >started; sleep 1000").Terminal.HangUp();
        window.Terminal.WaitForExit().Should().NotBe(default(Termination));
    }

    [FactWith("/usr/bin/npm")]
    public void The_recipe_for_npm_loads_without_a_message_and_completes() => window
        .Prepare("export npm_config_update_notifier=false npm_config_offline=true")
        .Type(Repository.CodeIn("docs/recipes.md", "npm completion") + "npm uninsta\t")
        .Shows("$ eval \"$(npm completion)\"", "$ npm uninstall");

    [Fact]
    public void The_recipe_for_dotnet_completes() => window
        .Prepare($"PATH=$PATH:{Path.GetFullPath("../../..", System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory())}")
        .Prepare("export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_GENERATE_ASPNET_CERTIFICATE=0")
        .Prepare(Repository.CodeIn("docs/recipes.md", "dotnet complete")).Type("dotnet publi\t").Shows("$ dotnet publish");

    private Window Hang(string command) => window.Prepare($"complete -C '{command}; :' c").Type("c fo\t")
        .Until("the command", _ => File.Exists(window.Sandbox.PathOf("started")));
}
