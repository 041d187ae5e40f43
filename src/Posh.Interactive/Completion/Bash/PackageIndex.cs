using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion.Bash;

/// <summary>How well bash-completion knows a command.</summary>
internal enum Coverage
{
    None,

    /// <summary>It offers any file, and the options that <c>--help</c> prints.</summary>
    Generic,
    Own,
}

/// <summary>Finds bash-completion, and tells from its files which commands it knows, so that no others have to wait for it.</summary>
internal sealed class PackageIndex(ShellEnvironment shell)
{
    /// <summary>The commands that are named in the files which bash-completion always loads.</summary>
    private Dictionary<ByteString, Coverage>? _preloaded;

    public ByteString? MainFile => DataFolders.Select(folder => folder + "/bash-completion/bash_completion").Cast<ByteString?>()
        .FirstOrDefault(path => FileSystem.TypeOf(path!.Value) == FileType.Regular);

    private ByteString Home => shell.Variables.Get("HOME") ?? default;

    private IEnumerable<ByteString> DataFolders => Get("XDG_DATA_DIRS", "/usr/local/share").Split(':').Append("/usr/share");

    public Coverage CoverageOf(ByteString command)
    {
        if (MainFile is not { } main)
        {
            return Coverage.None;
        }

        IEnumerable<ByteString> folders = Get("BASH_COMPLETION_USER_DIR", Get("XDG_DATA_HOME", Home + "/.local/share") + "/bash-completion")
            .Split(':').Concat(DataFolders.Select(folder => folder + "/bash-completion"));
        ByteString[] names = [command, command + ".bash", "_" + command];
        return folders.Any(folder => names.Any(name => FileSystem.TypeOf(folder + "/completions/" + name) == FileType.Regular))
            ? Coverage.Own
            : (_preloaded ??= ReadPreloaded(main)).GetValueOrDefault(command);
    }

    private static IEnumerable<string[]> LinesOf(ByteString path) =>
        FileSystem.TypeOf(path) != FileType.Regular ? []
        : System.Text.Encoding.UTF8.GetString(FileSystem.ReadFile(path) ?? default).Replace("\\\n", " ", StringComparison.Ordinal)
            .Split('\n').Where(line => line.Contains("complete ") || line.Contains("_xspec '!"))
            .Select(line => line.Split([' ', '\t', ';', '"', '\''], StringSplitOptions.RemoveEmptyEntries));

    private Dictionary<ByteString, Coverage> ReadPreloaded(ByteString main)
    {
        ByteString compatible = Get("BASH_COMPLETION_COMPAT_DIR", "/etc/bash_completion.d");
        IEnumerable<ByteString> files = Files.Continuing(compatible + "/", FileFilter.All).All.Select(file => compatible + "/" + file.Name)
            .Prepend(main).Append(Get("BASH_COMPLETION_USER_FILE", Home + "/.bash_completion"));
        Dictionary<ByteString, Coverage> commands = [];
        foreach (string[] words in files.SelectMany(LinesOf).Where(words => !words[0].StartsWith('#')))
        {
            Coverage coverage = words.Any(word => word.EndsWith("_longopt", StringComparison.Ordinal)) ? Coverage.Generic : Coverage.Own;
            Array.ForEach(words, word => commands[word] = coverage);
        }

        return commands;
    }

    private ByteString Get(string name, ByteString otherwise) => shell.Variables.Get(name) is { IsEmpty: false } value ? value : otherwise;
}
