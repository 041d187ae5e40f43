using System.IO.Compression;

namespace Posh.EndToEnd.Tests.Editing;

public sealed class ManPageCompletionTests : IDisposable
{
    private const string Man = """
        .SH OPTIONS
        .TP
        \fB\-q\fR, \fB\-\-quiet\fR
        Say nothing. Not even this.
        .TP
        .BI \-\-query= TEXT
        Look for
        .I TEXT
        .PP
        \-quite so, says a sentence that is no option.
        """;

    private const string Mdoc = """
        .Bl -tag
        .It Fl a
        Take all.
        .It Fl b Ar size
        Use blocks of
        .Ar size .
        .El
        """;

    private readonly Window window = new Window().Prepare("PATH=$PWD/bin:$PATH");

    public ManPageCompletionTests() => window.Sandbox.Write("bin/prog", "#!/bin/sh\n: >ran\n", executable: true);

    public void Dispose() => window.Dispose();

    [Theory]
    [InlineData(Man, "-", "--query=  Look for TEXT", "--quiet   Say nothing", "-q        Say nothing")]
    [InlineData(Mdoc, "-", "-a  Take all", "-b  Use blocks of size")]
    [InlineData(".IP \\(bu 4\n--all/-a:\n.IP\nTake all.", "-", "--all  Take all", "-a     Take all")]
    [InlineData(".SS \"-a, -b\"\nOne.\n.ie n .IP -c\n.el .IP -c\nTwo.", "-", "-a  One", "-b  One", "-c  Two")]
    [InlineData(".TP\n-a\nList . and ..\n.TP\n-b\nSay e.g. this. Or that.", "-", "-a  List . and ..", "-b  Say e.g. this")]
    [InlineData(".TP\n-a\n\e]0;title\a\n.TP\n-b\n$(>ran)", "-", "-a  ^[]0;title^G", "-b  $(>ran)")]
    public void Options_come_with_their_descriptions_and_nothing_is_run(string page, string typed, params string[] menu)
    {
        window.Sandbox.Write("share/man/man1/prog.1", page);
        window.Type($"prog {typed}\t").Shows([$"$ prog {typed}", .. menu]);
        File.Exists(window.Sandbox.PathOf("ran")).Should().BeFalse();
    }

    [Fact]
    public void A_compressed_page_is_reached_through_a_link_and_MANPATH()
    {
        window.Sandbox.Write("pages/man1/prog.1", ".so man1/real.1\n");
        using (var stream = new GZipStream(File.Create(window.Sandbox.PathOf("pages/man1/real.1.gz")), CompressionMode.Compress))
        {
            stream.Write(Bytes.Encode(Man));
        }

        window.Prepare("MANPATH=$PWD/pages").Type("prog --qui\t--que\t").Shows("$ prog --quiet --query=").HasCursorAt(0, 23);
    }

    [Fact]
    public void A_subcommand_has_its_own_page()
    {
        window.Sandbox.Write("share/man/man1/prog.1", Mdoc);
        window.Sandbox.Write("share/man/man1/prog-find.1", Man);
        window.Type("prog find --qui\t").Shows("$ prog find --quiet");
    }

    [Fact]
    public void A_damaged_page_leaves_files()
    {
        window.Sandbox.Write("share/man/man1/prog.1.gz", "\u001f\udc8b\u0008 not gzip at all");
        window.Prepare(": >-file").Type("prog -\t").Shows("$ prog -file");
    }
}
