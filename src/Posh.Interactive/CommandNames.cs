using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>The names that would run something. Looking does not change what <c>hash</c> remembers.</summary>
internal sealed class CommandNames(ShellEnvironment shell, CommandTable commands)
{
    public bool Exists(ByteString name) =>
        IsCommand(name) || MissingCommands.LeadsToFolder(shell, name) || MissingCommands.LeadsToJob(shell, name);

    public IEnumerable<ByteString> Builtins => commands.Builtins.Select(builtin => builtin.Name);

    public IEnumerable<ByteString> Functions => shell.Functions.All.Select(function => function.Name);

    /// <summary>PATH is read afresh, so that a program is there as soon as it is installed.</summary>
    public List<ByteString> StartingWith(ByteString prefix)
    {
        List<ByteString> names = [.. shell.Aliases.Keys, .. Functions, .. Builtins];
        foreach (string word in ReservedWords.All)
        {
            if (char.IsAsciiLetter(word[0]) && ReservedWords.IsReserved((ByteString)word, shell.IsStrict))
            {
                names.Add(word);
            }
        }

        byte[] buffer = new byte[DirectoryReader.BufferSize];
        foreach (ByteString folder in shell.Search.Path.Split(':'))
        {
            using var reader = new DirectoryReader(folder, buffer);
            while (reader.TryRead(out ReadOnlySpan<byte> name, out _))
            {
                if (name.StartsWith(prefix)
                    && CommandSearch.IsExecutable(Pathname.Join(folder, name)))
                {
                    names.Add(new ByteString(name));
                }
            }
        }

        return names.FindAll(name => name.Span.StartsWith(prefix));
    }

    private bool IsCommand(ByteString name) => name.Contains('/')
        ? CommandSearch.IsExecutable(name)
        : shell.Aliases.ContainsKey(name) || !commands.Find(name).IsProgram
            || shell.Search.Find(name, shell.Search.Path, CommandSearch.IsExecutable) is not null;
}
