using Posh.State;
using Posh.Text;

namespace Posh.Runtime.Programs;

/// <summary>What a filter takes its operands for.</summary>
internal enum Operands
{
    /// <summary>It reads neither them nor its standard input.</summary>
    Words,
    Files,
    TwoFiles,
    PatternAndFiles,
    SedScriptAndFiles,

    /// <summary>They may all be assignments, so it may read its standard input in any case.</summary>
    AwkProgramAndFiles,

    /// <summary>It always reads its standard input.</summary>
    CharacterSets,
}

/// <summary>
/// A utility that only turns input into output, and what its arguments show by their form alone. In doubt, the answer is the one
/// that costs a fork.
/// </summary>
/// <param name="RiskyOptions">They follow or write a file, walk a tree, start a program, or take names or commands from a file.</param>
internal readonly record struct Filter(Operands Operands, string RiskyOptions = "")
{
    public static Filter? Find(ByteString name) => name.ToString() switch
    {
        "arch" or "basename" or "dirname" or "expr" or "id" or "readlink" or "realpath" or "stat" or "uname" or "whoami"
            => new(Operands.Words),
        "date" => new(Operands.Words, "f"),
        "ls" => new(Operands.Words, "R"),
        "cat" or "comm" or "cut" or "fold" or "head" or "join" or "nl" or "od" or "paste" or "tac" or "uniq" or "wc" => new(Operands.Files),
        "cksum" or "md5sum" or "sha1sum" or "sha256sum" => new(Operands.Files, "c"),
        "diff" => new(Operands.Files, "lrX"),
        "sort" => new(Operands.Files, "o"),
        "tail" => new(Operands.Files, "fF"),
        "cmp" => new(Operands.TwoFiles),

        // Not egrep or fgrep, which can be scripts that run whatever grep is in PATH.
        "grep" => new(Operands.PatternAndFiles, "drRf"),
        "sed" => new(Operands.SedScriptAndFiles, "fi"),
        "awk" or "gawk" or "mawk" => new(Operands.AwkProgramAndFiles, "dDEfilopW"),
        "tr" => new(Operands.CharacterSets),
        _ => null,
    };

    public bool IsHarmless(ByteString argument, WorkingDirectory directory) =>
        (!IsOption(argument) || IsHarmlessOption(argument)) && Operands switch
        {
            Operands.SedScriptAndFiles => SedScript.IsHarmless(argument, directory),
            Operands.AwkProgramAndFiles => AwkProgram.IsHarmless(argument),
            _ => true,
        };

    /// <summary>False if files surely take its place. A script or an option's value is no such file.</summary>
    public bool MayReadInput(ReadOnlySpan<ByteString> arguments)
    {
        if (Operands is Operands.Words or Operands.AwkProgramAndFiles or Operands.CharacterSets)
        {
            return Operands != Operands.Words;
        }

        bool hasScript = Operands is Operands.PatternAndFiles or Operands.SedScriptAndFiles;
        bool takesScriptOperand = hasScript, mayBeValue = false;
        int count = 0;
        foreach (ByteString argument in arguments)
        {
            bool isOption = IsOption(argument);
            count += isOption || mayBeValue ? 0 : 1;
            takesScriptOperand &= !argument.Is("-e"u8);
            mayBeValue = isOption && (hasScript ? "ABCDelm"u8.Contains(argument.Span[^1]) : char.IsAsciiLetter((char)argument.Span[^1]));
        }

        return count < (takesScriptOperand || Operands == Operands.TwoFiles ? 2 : 1);
    }

    /// <summary>The old form of tail's options starts with a plus sign.</summary>
    private static bool IsOption(ByteString argument) => argument.StartsWith('-') || argument.StartsWith('+');

    /// <summary>In every filter that has one of these, it only chooses what is printed, or how.</summary>
    private static bool IsHarmlessLongOption(ByteString name) => name.ToString() is "--version" or "--quiet" or "--silent" or "--count"
        or "--invert-match" or "--ignore-case" or "--only-matching" or "--extended-regexp" or "--regexp-extended" or "--fixed-strings"
        or "--unique" or "--reverse" or "--numeric-sort" or "--canonicalize" or "--utc"
        or "--label=" or "--color=" or "--lines=" or "--bytes=" or "--fields=" or "--delimiter=" or "--format=";

    private bool IsHarmlessOption(ByteString option) => option.Span switch
    {
        [_] => false,
        [_, (byte)'-', _, ..] => IsHarmlessLongOption(option.IndexOf('=') is >= 0 and int equals ? option[..(equals + 1)] : option),
        _ => !option.ToString().AsSpan().ContainsAny(RiskyOptions),
    };
}
