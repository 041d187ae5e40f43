namespace Posh.EndToEnd.Tests.Harness;

public static class Gcc
{
    /// <summary>Compiles into the sandbox, beside the working folder, and returns the path.</summary>
    public static string Compile(Sandbox sandbox, string name, params string[] arguments)
    {
        string output = Path.Combine(sandbox.Root, name);
        Result result = Shell.Run(new Launch(["gcc", "-o", output, .. arguments])
        {
            Program = "/usr/bin/env",
            Environment = { ["PATH"] = Environment.GetEnvironmentVariable("PATH") },
        });
        return result.Status == 0 ? output : throw new InvalidOperationException(result.Error);
    }
}
