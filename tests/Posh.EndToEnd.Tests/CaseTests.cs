namespace Posh.EndToEnd.Tests;

/// <summary>Runs every case under Cases/, once as the shell likes and once with a real fork for every subshell.</summary>
/// <remarks>Each way is a class, as only classes run in parallel.</remarks>
public abstract class CaseTests(bool forceFork)
{
    private static readonly string Folder = Repository.PathOf("tests/Posh.EndToEnd.Tests/Cases");

    private static readonly Dictionary<string, Case> Cases = Directory
        .EnumerateFiles(Folder, "*.cases", SearchOption.AllDirectories)
        .SelectMany(file => CaseFile.Parse(File.ReadAllText(file)), (file, @case) => (file, @case))
        .ToDictionary(pair => $"{Path.GetFileNameWithoutExtension(pair.file)}: {pair.@case.Name}", pair => pair.@case);

    private static readonly bool IsEmulated = MachineOf(Shell.Path) != MachineOf("/bin/sh");

    public static TheoryData<string> Names => [.. Cases.Keys.Where(name => !(IsEmulated && Cases[name].MustBeNative))];

    [Theory]
    [MemberData(nameof(Names))]
    public void Passes(string name)
    {
        Case expected = Cases[name];
        using var sandbox = new Sandbox();
        string script = sandbox.Write("../script", expected.Script);
        Result result = Shell.Run(new Launch(script) { Sandbox = sandbox, Unprivileged = true, ForceFork = forceFork });

        const string Context = "of the case \"{0}\" (standard error: {1})";
        if (expected.Output is not null)
        {
            result.Output.Should().Be(expected.Output, Context, expected.Name, result.Error);
        }

        result.Status.Should().BeInRange(expected.Status ?? 1, expected.Status ?? 125, Context, expected.Name, result.Error);
    }

    /// <summary>The processor that an ELF header names.</summary>
    private static int MachineOf(string program)
    {
        using FileStream file = File.OpenRead(program);
        file.Position = 18;
        return file.ReadByte();
    }

    public sealed class AsUsual() : CaseTests(forceFork: false);

    public sealed class WithForcedForks() : CaseTests(forceFork: true);
}
