using Posh.EndToEnd.Tests.Interactive;

namespace Posh.EndToEnd.Tests.Extensions;

/// <summary>The extensions that only an interactive shell has by default.</summary>
public sealed class InteractiveDialectTests
{
    [Theory]
    [InlineData("csh-posix", "a b\n")]
    [InlineData("sh", "{a,b}\n")]
    [InlineData("posh", "{a,b}\n")]
    public void Brace_expansion_depends_on_the_name(string name, string expected)
    {
        using var dialogue = new Dialogue(new Launch { Name = name });
        dialogue.Run("echo {a,b}").Should().Be(expected);
    }

    [Fact]
    public void A_pattern_in_a_redirection_stands_for_its_only_match()
    {
        using var dialogue = new Dialogue(null, ("one.txt", "first\n"), ("two.txt", "second\n"));
        dialogue.Run("cat <o*").Should().Be("first\n");
        dialogue.Run("cat <*.txt").Should().Contain("*.txt: No such file");
        dialogue.Run("set -o posix; cat <o*").Should().Contain("o*: No such file");
    }

    [Fact]
    public void The_last_argument_outlives_the_prompt()
    {
        using var dialogue = new Dialogue();
        dialogue.Run("PROMPT_COMMAND=': before the prompt'");
        dialogue.Run(": wanted");
        dialogue.Run("echo $_").Should().Be("wanted\n");
    }
}
