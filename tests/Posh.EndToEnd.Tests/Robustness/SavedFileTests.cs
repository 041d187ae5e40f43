using System.Text;

namespace Posh.EndToEnd.Tests.Robustness;

/// <summary>Scripts as editors on other systems save them.</summary>
public sealed class SavedFileTests
{
    private const string Clean = """
        #!/usr/bin/env csh-posix
        greet() {
          cat <<END
        héllo \
        $1
        END
        }
        case $0 in
          *) greet \
               'wörld' ;;
        esac
        echo "line $LINENO"

        """;

    private const string Expected = "héllo wörld\nline 12\n";

    public static TheoryData<string, bool, string> Forms => new()
    {
        { "utf-8", false, "byte-order mark" },
        { "utf-8", true, "byte-order mark" },
        { "utf-16", false, "UTF-16" },
        { "utf-16", true, "UTF-16" },
        { "utf-16BE", true, "UTF-16" },
        { "", true, "CRLF" },
    };

    [Theory]
    [MemberData(nameof(Forms))]
    public void It_runs_as_the_clean_file_does(string markedEncoding, bool hasCarriageReturns, string cause)
    {
        using var sandbox = new Sandbox();
        Encoding encoding = markedEncoding.Length > 0 ? Encoding.GetEncoding(markedEncoding) : new UTF8Encoding(false);
        File.WriteAllText(sandbox.PathOf("saved"), hasCarriageReturns ? Clean.ReplaceLineEndings("\r\n") : Clean, encoding);

        Shell.Run(new Launch("saved") { Sandbox = sandbox }).Should().Be(new Result(0, Expected));
        Shell.Run(new Launch("-c", ". ./saved") { Sandbox = sandbox }).Should().Be(new Result(0, Expected));
        Result strict = Shell.Run(new Launch("-o", "posix", "saved") { Sandbox = sandbox });
        (strict.Status, strict.Output).Should().Be((2, ""));
        strict.Error.Should().StartWith("saved:1:1: ").And.Contain(cause);
    }

    [Fact]
    public void Carriage_returns_go_throughout_a_file_of_many_blocks() =>
        RunFile(string.Concat(Enumerable.Repeat("n=$((n + \\\r\n1))\r\n", 200_000)) + "echo $n\r\n").Should().Be(new Result(0, "200000\n"));

    [Fact]
    public void A_file_with_plain_line_ends_keeps_every_byte() =>
        RunFile("echo first\necho 'caf\udce9\r'\r\n").Output.Should().Be("first\ncaf\udce9\r\r\n");

    [Fact]
    public void An_archive_can_follow_exit() =>
        RunFile("tail -n +3 \"$0\" | od -An -tx1\nexit\n\0\udcff\r\n'(").Should().Be(new Result(0, " 00 ff 0d 0a 27 28\n"));

    [Theory]
    [InlineData("printf '#!/bin/sh\\r\\n' >p; chmod +x p; ./p", 127, "its #! line ends in a carriage return")]
    [InlineData("\"$SH\" \"$SH\"", 126, "is a binary file")]
    [InlineData("\"$SH\" /dev/zero", 126, "is a binary file")]
    [InlineData("printf 'a\\0b\\n' >p; chmod +x p; ./p", 126, "is a binary file")]
    [InlineData("echo\u00a0hello", 127, "a no-break space")]
    [InlineData("\u201cecho\u201d hello", 127, "a curly quote")]
    [InlineData("x=\u2018a b\u2019", 127, "a curly quote")]
    [InlineData(":\ntrue\r\n", 127, "a carriage return")]
    public void The_message_names_the_cause(string script, int status, string cause)
    {
        foreach (string mode in (string[])["+o", "-o"])
        {
            Result result = Shell.Run(mode, "posix", "-c", script);
            result.Status.Should().Be(status);
            result.Error.Should().Contain(cause);
        }
    }

    private static Result RunFile(string script)
    {
        using var sandbox = new Sandbox();
        return Shell.Run(new Launch(sandbox.Write("script", script)) { Sandbox = sandbox });
    }
}
