using Posh.Unix;

namespace Posh.Editor.Tests;

public sealed class HistoryTests : IDisposable
{
    private const string Header = "#csh-posix history 1\n";
    private const int Plenty = 1000;

    private static readonly string[] SampleCommands =
        ["ls -l", @"printf '%s\n' ""a\\b""", "for f in *.c\ndo\n  printf '%s\\n' \"$f\"\ndone", "# a comment", "echo naïve 日本語"];

    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    private string Path => folder + "/history";

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void The_sample_of_version_1_is_read() => Read("Samples/history-1").Should().Equal(SampleCommands);

    [Fact]
    public void The_sample_of_version_1_is_what_is_written()
    {
        Append(Path, Plenty, SampleCommands);
        File.ReadAllBytes(Path).Should().Equal(File.ReadAllBytes("Samples/history-1"));
    }

    [Fact]
    public void The_file_and_its_folders_are_private()
    {
        Append(folder + "/a/b/history", Plenty, "ls");
        File.GetUnixFileMode(folder + "/a/b/history").Should().Be(UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.GetUnixFileMode(folder + "/a").Should()
            .Be(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    [Fact]
    public void Half_a_command_is_neither_read_nor_joined_to_the_next()
    {
        File.WriteAllText(Path, Header + "one\nrm -r /tm");
        Read(Path).Should().Equal("one");
        Append(Path, Plenty, "two");
        Read(Path).Should().Equal("one", "two");
    }

    [Fact]
    public void Trimming_keeps_the_newest_and_a_symbolic_link()
    {
        File.CreateSymbolicLink(Path, folder + "/real");
        Append(Path, 4, "1", "2", "3", "4", "5", "6");
        Read(folder + "/real").Should().Equal("3", "4", "5", "6");
        new FileInfo(Path).LinkTarget.Should().NotBeNull();
        Directory.GetFiles(folder).Should().HaveCount(2);
    }

    [Fact]
    public void Many_writers_lose_nothing()
    {
        string[][] commands =
            [.. Enumerable.Range(0, 10).Select(writer => Enumerable.Range(0, 50).Select(n => $"{writer}\n{n}").ToArray())];
        Parallel.ForEach(commands, own => Append(Path, Plenty, own));
        Read(Path).Should().BeEquivalentTo(commands.SelectMany(own => own));
    }

    [Fact]
    public void Only_the_last_command_can_be_taken_back()
    {
        HistoryFile file = Append(Path, Plenty, "one", "two");
        file.Retract("one");
        file.Retract("two");
        Read(Path).Should().Equal("one");
    }

    [Fact]
    public void A_plain_file_is_added_to_and_never_trimmed()
    {
        File.WriteAllText(Path, "one\ntwo \\n\nthree");
        Append(Path, 1, "four", "a\nb");
        File.ReadAllText(Path).Should().Be("one\ntwo \\n\nthree\nfour\n#:a\\nb\n");
        Read(Path).Should().Equal("one", "two \\n", "three", "four", "a\nb");
    }

    [Theory]
    [InlineData("#1700000000\nls\n#1700000001\ncd /\n", "ls|cd /")]
    [InlineData(": 1700000000:0;ls\n: 1700000001:2;a\\\nb\n", "ls|a\nb")]
    [InlineData("- cmd: ls\n  when: 1700000000\n- cmd: a\\nb\n", "ls|a\nb")]
    [InlineData("\u0081\u0001ls\n\0cd /\n\0\0", "ls|cd /")]
    [InlineData("\u00ab\u00cd\u00ff\0\0\0\u0001ls\0\u00ff\0\0\0\u0002cd /\0", "ls|cd /")]
    [InlineData("#csh-posix history 2\nls\n", "ls")]
    [InlineData("\u007fELF\0\0\nls\n", "")]
    public void Another_format_is_read_and_left_alone(string latin1, string commands)
    {
        byte[] contents = System.Text.Encoding.Latin1.GetBytes(latin1);
        File.WriteAllBytes(Path, contents);
        string.Join('|', Read(Path)).Should().Be(commands);
        Append(Path, 1, "new").Owner.Should().Be(HistoryOwner.Other);
        File.ReadAllBytes(Path).Should().Equal(contents);
    }

    [Fact]
    public void A_file_that_cannot_be_written_is_an_error() =>
        new HistoryFile(folder).Append(["ls"], Plenty).Should().Be(Errno.IsDirectory);

    [Fact]
    public void Numbers_stay_as_old_commands_drop_out()
    {
        var history = new CommandHistory { Limit = 3 };
        Enumerable.Range(1, 20).ToList().ForEach(number => history.Add($"c{number}"));
        (history.First, history.Last, history[18].ToString(), history.Contains(17)).Should().Be((18, 20, "c18", false));
    }

    [Fact]
    public void A_suggestion_follows_the_text_and_the_list_as_they_change()
    {
        var history = new CommandHistory();
        string Suggest(string text) => history.Suggest(text, command => command != "abx").ToString();
        Array.ForEach(["abc", "abx", "ad", "b"], command => history.Add(command));
        new[] { Suggest("a"), Suggest("ab"), Suggest("abz"), Suggest("a"), Suggest("c") }.Should().Equal("d", "c", "", "d", "");
        history.Add("cd");
        Suggest("c").Should().Be("d");
        history.Remove(history.Last);
        Suggest("c").Should().BeEmpty();
    }

    [Theory]
    [InlineData("zsh-plain", "echo a \\\nb")]
    [InlineData("zsh-extended", "echo a \\\nb")]
    [InlineData("bash-dated", "echo a b")]
    public void A_file_that_another_shell_wrote_gives_back_what_was_typed(string sample, string continued) =>
        Read("Samples/" + sample).Should().Equal(
            "echo 日本語 naïve", "for i in 1 2\ndo echo $i\ndone", "echo 'a\n\nb'", ": colon", continued, @"echo c\\", "# note");

    private static IEnumerable<string> Read(string path) => new HistoryFile(path).Read().Select(command => command.ToString());

    private static HistoryFile Append(string path, int limit, params string[] commands)
    {
        var file = new HistoryFile(path);
        Array.ForEach(commands, command => file.Append([command], limit).Should().Be(Errno.None));
        return file;
    }
}
