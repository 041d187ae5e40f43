namespace Posh.EndToEnd.Tests.Editing;

public sealed class HistoryExpansionTests : IDisposable
{
    private readonly Window window = new Window().Prepare("set +o suggest").Run("echo first", "true", "echo a 'b c' d");

    public void Dispose() => window.Dispose();

    [Theory]
    [InlineData("!!", "echo a 'b c' d", "a b c d")]
    [InlineData("echo !!", "echo echo a 'b c' d", "echo a b c d")]
    [InlineData("echo !$/x !^", "echo d/x a", "d/x a")]
    [InlineData("echo !*", "echo a 'b c' d", "a b c d")]
    [InlineData("!1", "echo first", "first")]
    [InlineData("!-3 more", "echo first more", "first more")]
    [InlineData("!tr && echo yes", "true && echo yes", "yes")]
    [InlineData("!?irs? more", "echo first more", "first more")]
    [InlineData("!:0 !:2 !1:$ !1^", "echo 'b c' first first", "b c first first")]
    [InlineData("!!:-1 !:2-3 !:1- !:2*", "echo a 'b c' d a 'b c' 'b c' d", "a b c d a b c b c d")]
    [InlineData("echo !$: !$:/x !$-1 !:$*", "echo d: d:/x d-1 d*", "d: d:/x d-1 d*")]
    [InlineData("!!:s/a/x\\/y/:gs, , -,", "echo -x/y -'b -c' -d", "-x/y -b -c -d")]
    [InlineData("^b c^x", "echo a 'x' d", "a x d")]
    [InlineData("^d^e^ f", "echo a 'b c' e f", "a b c e f")]
    public void The_expanded_line_is_shown_run_and_stored(string typed, string expanded, string output) =>
        window.Type(typed + '\r').Shows("$ " + typed, expanded, output, "$").Type(Window.Up).EndsWith("$ " + expanded);

    [Theory]
    [InlineData("echo \"!!\" '!$' \\!! a!!", "!! !$ !! a!!")]
    [InlineData("! [ a != a ] && echo ! #!!", "!")]
    [InlineData("x=y y=z; echo ${!x} $((!1)) [!a]", "z 0 [!a]")]
    public void Other_exclamation_marks_stay(string typed, string output) => window.Type(typed + '\r').Shows("$ " + typed, output, "$");

    [Fact]
    public void Modifiers_take_a_pathname_apart() => window
        .Run(": a.d/b/c.tar.gz").Type("echo !$:h !$:t !$:r !$:e !$:h:r !$:t:r:r\r").EndsWith("a.d/b c.tar.gz a.d/b/c.tar .gz a.d/b c", "$");

    [Fact]
    public void A_line_can_be_shown_and_stored_without_being_run() =>
        window.Type("!1:p\r!!\r").Shows("$ !1:p", "echo first", "$ !!", "echo first", "first", "$");

    [Fact]
    public void With_histverify_the_expanded_line_waits_for_Enter() => window
        .Prepare("shopt -s histverify").Type("!1\r").Shows("$ !1", "$ echo first")
        .Type(" more\r").Shows("$ !1", "$ echo first more", "first more", "$");

    [Fact]
    public void Words_are_not_counted_past_an_operator() => window
        .Run(": a | : b").Type("echo !:1 !:3\r").EndsWith("csh-posix: !:3: that command has no such word", "$");

    [Fact]
    public void A_paste_is_not_expanded_nor_is_it_when_recalled() =>
        window.Type("\e[200~echo !!\e[201~\r" + Window.Up + "\r").Shows("$ echo !!", "!!", "$ echo !!", "!!", "$");

    [Fact]
    public void A_here_document_is_not_expanded() => window.Type("cat <<E\r!!\rE\r").EndsWith("> E", "!!", "$");

    [Theory]
    [InlineData("set -o posix")]
    [InlineData("set +H")]
    public void It_can_be_off(string setting) => window.Prepare(setting).Type("echo !!\r").Shows("$ echo !!", "!!", "$");

    [Theory]
    [InlineData("echo ran; !nothing", "!nothing: no such command in the history")]
    [InlineData("echo ran; !99", "!99: no such command in the history")]
    [InlineData("!!:z", "!!:z: no such modifier")]
    [InlineData("!:4", "!:4: that command has no such word")]
    [InlineData("!:3-1", "!:3-1: that command has no such word")]
    [InlineData("^z^", "^z^: that command lacks the text to change")]
    public void A_bad_reference_runs_nothing_and_the_line_can_be_yanked(string typed, string message) =>
        window.Type(typed + "\r\u0019").Shows("$ " + typed, "csh-posix: " + message, "$ " + typed);
}
