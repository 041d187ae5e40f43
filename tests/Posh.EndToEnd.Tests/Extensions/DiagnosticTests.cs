using Posh.EndToEnd.Tests.Interactive;

namespace Posh.EndToEnd.Tests.Extensions;

/// <summary>Where errors point, what they hint at, and <c>set -o backtrace</c>.</summary>
public sealed class DiagnosticTests
{
    [Theory]
    [InlineData(": \u00E9; x=1 >f nosuch", "s:1:13: nosuch: not found")]
    [InlineData("f() {\n  nosuch\n}\nf", "s:2:3: nosuch: not found")]
    [InlineData("printf '\\n f() { nosuch; }' >lib; . ./lib; f", "./lib:2:8: nosuch: not found")]
    [InlineData("eval ':\n  nosuch'", "s:2:3: nosuch: not found")]
    [InlineData("eval \\\n ': ; nosuch'", "s:2:7: nosuch: not found")]
    [InlineData("x=nosuch\n  eval \"$x\"", "s:2:3: nosuch: not found")]
    [InlineData("trap ':\n nosuch' EXIT\n:", "s:2:2: nosuch: not found")]
    [InlineData(": $(:\n  nosuch)", "s:2:3: nosuch: not found")]
    [InlineData(": `: \\$x; nosuch`", "s:1:11: nosuch: not found")]
    [InlineData("cat <<E\na ${u?}\nE", "s:2:3: u: parameter not set")]
    [InlineData("alias a=': ; nosuch'\n  a", "s:2:3: nosuch: not found")]
    [InlineData("true a </no/such", "s:1:8: /no/such: No such file or directory")]
    [InlineData("set -u; : ${a[1+2]}", "s:1:11: a[3]: parameter not set")]
    [InlineData(": a $((1/0))", "s:1:5: arithmetic: division by zero")]
    [InlineData(":\n if :; then\n:\n", "s:2:2: syntax error: 'if' is missing its 'fi'")]
    [InlineData("f() {\n:\n", "s:1:5: syntax error: '{' is missing its '}'")]
    [InlineData("while :\n", "s:1:1: syntax error: 'while' is missing its 'do'")]
    [InlineData("case a in\n", "s:1:1: syntax error: 'case' is missing its 'esac'")]
    [InlineData(": $(:\n", "s:1:3: syntax error: '$(' is missing its ')'")]
    [InlineData(": ${a\n", "s:1:3: syntax error: '${' is missing its '}'")]
    [InlineData(": \"a\nb\n", "s:1:3: syntax error: this quotation is missing its closing \"")]
    [InlineData("cd \"$(printf 'a\\033[m\\nb')\"", @"s:1:1: cd: a\e[m\nb: No such file or directory")]
    public void An_error_is_one_line_with_its_place(string script, string error) => ErrorOf(script).Should().Be(error + '\n');

    [Theory]
    [InlineData("printf '#!/no/such\\n' >p; chmod +x p; ./p", "its interpreter /no/such")]
    [InlineData(": >p; ./p", "chmod +x")]
    [InlineData(": >p; PATH=.:$PATH; p", "chmod +x")]
    [InlineData(": >p; chmod +x p; p", "write ./p")]
    [InlineData("printf '#!/bin/sh\\r\\n' >p; chmod +x p; ./p", "#! line ends in a carriage return")]
    [InlineData("printf '#!/bin/sh -e\\r\\n' >p; chmod +x p; ./p", "#! line ends in a carriage return")]
    [InlineData("printf '#!/usr/bin/env sh\\r\\n' >p; chmod +x p; ./p", "#! line ends in a carriage return")]
    [InlineData("echo\u00A0a", "no-break space")]
    [InlineData("\u201Cls\u201D", "curly quote")]
    [InlineData(". /bin/true", "binary file")]
    [InlineData("set -o posix\nif (( 1 < 2 )); then :; fi", "(( )) is an extension")]
    [InlineData("set -o posix; x=2#1; : $((x))", "base#number is an extension")]
    public void An_error_with_a_known_cause_names_it(string script, string hint) => ErrorOf(script).Should().Contain(hint);

    [Fact]
    public void A_near_miss_is_offered_only_at_the_prompt()
    {
        ErrorOf("ehco").Should().Be("s:1:1: ehco: not found\n");
        using var dialogue = new Dialogue();
        dialogue.Run("ehco").Should().Contain("did you mean echo?");
    }

    [Theory]
    [InlineData(null, "\e[1msh:1:7:\e[m nosuch: not found\r\n  : \u4E16;  nosuch\r\n         \e[1;31m^\e[m\r\n")]
    [InlineData("1", "sh:1:7: nosuch: not found\r\n  : \u4E16;  nosuch\r\n         ^\r\n")]
    public void A_terminal_gets_the_line_and_a_caret(string? noColour, string expected)
    {
        using var terminal = new PseudoTerminal(new Launch("-c", ": \u4E16;\t nosuch", "sh") { Environment = { ["NO_COLOR"] = noColour } });
        terminal.WaitUntil("the caret's line", () => terminal.Output.Count(character => character == '\n') == 3);
        terminal.Output.Should().Be(expected);
    }

    [Theory]
    [InlineData("f() { false; }\necho ' f' >lib\n. ./lib",
        "s:1:7: failed with status 1: false", "  in function f, called at ./lib:1:2", "  in file ./lib, called at s:3:1")]
    [InlineData(
        "f() { : $u; }; f",
        "s:1:9: u: parameter not set", "s:1:7: failed with status 1: : $u", "  in function f, called at s:1:16")]
    [InlineData("true\nfi", "s:2:1: syntax error: unexpected 'fi'", "s:2:1: failed with status 2: a syntax error")]
    [InlineData("false | true; : $(false); true | false", "s:1:27: failed with status 1: true | false")]
    [InlineData("f() { false; :; }; x=$(f)",
        "s:1:7: failed with status 1 in a subshell: false", "  in function f, called at s:1:24", "s:1:20: failed with status 1: x=$(f)")]
    [InlineData("false || :; if false; then :; fi; ! true; exit 3")]
    public void A_backtrace_shows_what_ended_the_shell(string script, params string[] lines)
    {
        foreach (bool forceFork in (bool[])[false, true])
        {
            ErrorOf(script, forceFork, "-euo", "backtrace").Split('\n')[..^1].Should().Equal(lines);
        }
    }

    private static string ErrorOf(string script, bool forceFork = false, params string[] options)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("s", script);
        return Shell.Run(new Launch([.. options, "s"]) { Sandbox = sandbox, Unprivileged = true, ForceFork = forceFork }).Error;
    }
}
