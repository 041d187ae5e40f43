namespace Posh.EndToEnd.Tests.Editing;

public sealed class HighlightingTests : IDisposable
{
    private const string Command = "32", Unknown = "31", Reserved = "1;34", Operator = "35", Quoted = "33", Expansion = "36";
    private const string Comment = "2", Error = "4;31", Grey = "90";

    private readonly Window window = new();

    public void Dispose() => window.Dispose();

    [Fact]
    public void Each_part_of_a_command_has_its_colour() => window
        .Type("if ls 'text' \"$(nosuch arg)\" && cd $HOME; then # note")
        .Styles("# note", Comment).Styles("if", Reserved).Styles("ls", Command).Styles("'text", Quoted).Styles("nosuch", Unknown)
        .Styles("arg", "").Styles("&&", Operator).Styles("cd", Command).Styles("$HOME", Expansion);

    [Fact]
    public void Aliases_functions_and_paths_are_known_commands() => window
        .Prepare("alias aa=:; ff() { :; }").Type("aa; ff; /bin/ls; gg() { :; }; gg; ./no")
        .Styles("./no", Unknown).Styles("aa", Command).Styles("ff", Command).Styles("/bin", Command).Styles("gg;", Command);

    [Fact]
    public void An_open_quote_is_marked_until_it_is_closed() =>
        window.Type("echo 'abc").Styles("abc", Error).Type("'").Styles("abc", Quoted);

    [Fact]
    public void A_syntax_error_is_marked() => window.Type("echo a; done").Styles("done", Error);

    [Theory]
    [InlineData(Window.Right)]
    [InlineData(Window.End)]
    public void A_suggestion_is_grey_until_it_is_taken(string key) => window
        .Run("echo hello").Type("ec").Shows("$ echo hello").Styles("hello", Grey).HasCursorAt(0, 4)
        .Type(key).Styles("hello", "").HasCursorAt(0, 12);

    [Fact]
    public void Each_can_be_switched_off() =>
        window.Run("echo hello").Prepare("set +o highlight +o suggest").Type("echo").Shows("$ echo").Styles("echo", "");
}
