using CsCheck;
using Posh.Tests;

namespace Posh.Editor.Tests;

public class RandomKeyTests
{
    private const int Rounds = 1500;

    private static readonly Gen<string> AnyKey = Gen.Frequency(
        (6, Gen.Char[' ', '~'].Select(letter => letter.ToString())),
        (2, Gen.Char['\0', '\u001f'].Select(control => control.ToString())),
        (2, Gen.Char["bfdytulc.<>r"].Select(letter => "\e" + letter)),
        (4, Gen.OneOfConst([.. Keys.Of("<Esc><Esc><Tab><BS><Up><Down><Left><Right><Home><End><Del><M-CR> é日\u0301😀\udcff"),
            "\e[200~a b\nc\e[201~"])));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_keys_on_any_screen_end_with_the_terminal_put_back(bool vi) =>
        Sample(Gen.Select(AnyKey.Array[0, 80], Gen.Int[2, 30], Gen.Int[1, 6]), trial =>
        {
            Bench bench = Create(vi, trial.Item2, trial.Item3).Type(trial.Item1);
            do
            {
                bench.Run().Should().NotContain("\0");
                (bench.Mode, bench.Screen.BracketsPaste).Should().Be((InputMode.Original, false));
            }
            while (bench.Outcome != Outcome.Closed);
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_lines_of_inputrc_leave_an_editor_that_takes_any_keys(bool vi)
    {
        Gen<string> junk = Gen.OneOfConst([.. @"\C- \M- \e \x \3 \ "" ' : - a b é Control Meta set keymap vi".Split(' '), " "])
            .Array[0, 6].Select(string.Concat);
        Gen<string> action = Gen.OneOf(Gen.OneOfConst([.. Binding.Named.Select(entry => entry.Name)]), junk.Select(text => $"\"{text}\""));
        Gen<string> line = Gen.OneOf(junk, Gen.Select(Gen.OneOf(junk, Gen.Char["abc"].Select(key => $"{key}")), action,
            (keys, bound) => $"\"{keys}\": {bound}"));
        Sample(Gen.Select(line.Array[0, 20], Gen.OneOf(AnyKey, Gen.OneOfConst("a", "b", "c", "\e2", "\e-")).Array[0, 40]), trial =>
        {
            Bench bench = Create(vi, 20, 4).Type(trial.Item2);
            var reader = new Inputrc(bench.Bindings, vi, "xterm", default);
            Array.ForEach(trial.Item1, text => reader.Obey(text));
            do
            {
                bench.Run().Should().NotContain("\0");
                bench.Mode.Should().Be(InputMode.Original);
            }
            while (bench.Outcome != Outcome.Closed);
        });
    }

    [Fact]
    public void Painting_the_changes_gives_what_painting_afresh_does() =>
        Sample(Gen.Select(EditingKeys(), Gen.Int[6, 20]), trial =>
        {
            (string, (int, int)) Seen(params string[] keys) =>
                Create(vi: false, trial.Item2, rows: 200).Type(keys).Look(screen => (screen.Text, screen.Cursor));
            Seen([.. trial.Item1, "\a"]).Should().Be(Seen([.. trial.Item1, "\a", "\f"]));
        });

    [Fact]
    public void Undo_leads_back_to_the_start() =>
        Sample(EditingKeys(), keys =>
            new Bench().Type(keys).Type([.. Enumerable.Repeat("\u001f", keys.Length)]).Type("\r").Run().Should().BeEmpty());

    [Fact]
    public void Any_bytes_decode_as_keys_and_read_as_history() =>
        Sample(Gen.OneOf(Gen.Byte, Gen.OneOfConst("\e[O;0123~#:\\\n"u8.ToArray())).Array[0, 40], bytes =>
        {
            KeyDecoder.DecodeAll(new ByteString(bytes)).Count.Should().BeLessThanOrEqualTo(bytes.Length);
            HistoryFormat.Read(new ByteString(bytes)).Should().NotContain(command => command.IsEmpty || command.Contains('\0'));
        });

    [Fact]
    public void Any_commands_read_back_from_the_history_format() =>
        Sample(Gen.String[Gen.Char["#:\\n\n 1;é"], 1, 12].Array[0, 5], commands =>
        {
            var file = new ByteBuffer();
            file.Append(HistoryFormat.Header);
            Array.ForEach(commands, command => HistoryFormat.Write(command, file));
            HistoryFormat.Read(file.Take()).Select(command => command.ToString()).Should().Equal(commands);
        });

    /// <summary>Keys that never end the command, nor wait for another key.</summary>
    private static Gen<string[]> EditingKeys() =>
        AnyKey.Where(key => key is not [var only] || !"\r\n\e\u0003\u0004\u000f\u0016\u0018\u001a\u001d\u001f".Contains(only)).Array[0, 60];

    private static void Sample<T>(Gen<T> generator, Action<T> check) =>
        Array.ForEach(generator.Draw(Rounds), value => Gen.Const(value).Sample(check, iter: 1, threads: 1));

    private static Bench Create(bool vi, int columns, int rows) => new Bench(columns, rows)
    {
        Options = new EditorOptions(vi),
        Prompt = "\e[1m$\e[m ",
        Files = ["alpha", "alps", "日本", "dir/"],
    }.Remember("a b c", "b 'two\nlines'", "é日本 and more");
}
