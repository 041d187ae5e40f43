using Posh.Differential.Scripts;
using Posh.Fuzz.Targets;
using Posh.Syntax;
using Posh.Syntax.Printing;
using Posh.Syntax.Tree;

namespace Posh.Tests;

public class PrinterTests
{
    [Fact]
    public void Generated_scripts_parse_print_and_parse_to_the_same_tree()
    {
        for (int seed = 0; seed < 1000; seed++)
        {
            ShouldReadBack(ScriptGenerator.Generate(seed).ToString());
        }
    }

    [Fact]
    public void Any_tokens_that_parse_do_so_again_when_printed()
    {
        Gen<string> soup = Seeded.Joined(
            9, "a", "b ", " ", "1", "=", "\n", ";", "&", "|", "(", ")", "{ ", "; }", "! ", "'", "''", "\"", "\"\"", "\\",
            "$", "$x", "$@", "${x", "${#", "}", ":-", "#", "%", "$(", "$((", "))", "`", "~", "/", ":",
            "<", ">", "<<E\n", "\nE\n", "[", "]", "*", "if ", "time ", "-p ", "export ");
        string[] valid = Array.FindAll(soup.Draw(40_000), text => Parse(text).Error is null);
        valid.Length.Should().BeGreaterThan(5000);
        Array.ForEach(valid, ShouldReadBack);
    }

    [Theory]
    [InlineData("a\n\nb &\nc", "a; b & c")]
    [InlineData("if a\nthen b\nelse c\nfi >f", "if a; then b; else c; fi >f")]
    [InlineData("case x in a|b) c;; esac", "case x in (a | b) c ;; esac")]
    [InlineData("echo `a` ${b}c \\*", "echo $(a) ${b}c '*'")]
    [InlineData("cat <<'E'\n$x\nE\n", "cat <<END\n\\$x\nEND\n")]
    [InlineData("echo \"$@\"''", "echo \"$@\"\"\"\"\"")]
    [InlineData("a[1\nb]=x", "a[1 \\\n ; b]=x")]
    [InlineData("a=([1)\nb]=x", "a=([1\n); b]=x")]
    [InlineData("a\\\n@() { b; }", "a@ () { b; }")]
    [InlineData("echo $((a'))", "echo $((\"a'\"))")]
    [InlineData("echo ${#x-y} ${x[1]2} \"${\"x\"}\"", "echo ${#x-y} ${x[1]2} \"${\"x\"}\"")]
    [InlineData("echo $((1\")\")) ${x[\"]\"]}", "echo $((\"1)\")) ${x[']']}")]
    [InlineData("function do { a; }", "function do() { a; }")]
    [InlineData("a$ () { b; }", "a$ () { b; }")]
    [InlineData("echo $`a`", "echo $`a`")]
    public void Prints_on_one_line(string text, string printed) => Printer.Print(Parse(text).Program).ToString().Should().Be(printed);

    [Theory]
    [InlineData("a $x", "a \"$x\"")]
    [InlineData("a && b", "a || b")]
    [InlineData("a ${x-y}", "a ${x:-y}")]
    [InlineData("a >f", "a 2>f")]
    [InlineData("f() { a; }", "f() { b; }")]
    [InlineData("a \"$@\"", "a \"$@\"''")]
    public void Outlines_tell_different_trees_apart(string one, string other) =>
        TreeOutline.Of(Parse(one).Program).Should().NotBe(TreeOutline.Of(Parse(other).Program));

    [Fact]
    public void Quoted_text_is_read_as_one_constant_word()
    {
        foreach (ByteString text in Gen.Byte[1, 255].Array[0, 6].Draw(5000).Select(bytes => new ByteString(bytes)))
        {
            var line = new ByteBuffer();
            line.Append("echo ");
            Quoting.Quote(text, line);
            Parse(line.Take()).Program.Should().BeOfType<SimpleCommand>().Which.Words.Select(word => (word.Shape, word.Text))
                .Should().Equal((WordShape.Literal, "echo"), (WordShape.Literal, text));
        }
    }

    private static ParseResult Parse(ByteString text) =>
        Parser.ParseProgram(new SourceText("test", text.Span.ToArray()), new ParserOptions());

    private static void ShouldReadBack(string text)
    {
        Parse(text).Error.Should().BeNull("{0} is valid", text);
        Target.Named("parser").Invoking(target => target.Check(((ByteString)text).Span.ToArray())).Should().NotThrow();
    }
}
