using Posh.Editor;

namespace Posh.Fuzz.Targets;

/// <summary>The history reader. Whatever it finds in a file of any shell must survive being saved in our format.</summary>
internal sealed class HistoryTarget() : Target("history")
{
    public override void Check(byte[] input)
    {
        List<ByteString> commands = [.. HistoryFormat.Read(new ByteString(input))];
        var file = new ByteBuffer();
        file.Append(HistoryFormat.Header);
        commands.ForEach(command => HistoryFormat.Write(command, file));
        if (!HistoryFormat.Read(file.Take()).SequenceEqual(commands))
        {
            throw new BrokenPropertyException($"The commands of {Convert.ToHexString(input)} change when they are saved");
        }
    }

    protected override IEnumerable<string> SeedTexts() =>
    [
        $"{ByteString.Decode(HistoryFormat.Header)}ls\n#:if a\\nthen b \\\\\n\0\0cut",
        "ls\ncd ..\n",
        "#1700000000\nls\n",
        ": 1700000000:0;echo \udc83\udca0\\\nmore\n",
        "- cmd: echo a\\nb\n  when: 1\n",
        "\udc81\u0001ls\n\0\udc82\0cd\n\0",
        "\udcab\udccd\udcff\0\0\0\u0001ls\0",
    ];
}
