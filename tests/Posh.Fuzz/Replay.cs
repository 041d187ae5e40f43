using Posh.Fuzz.Targets;

namespace Posh.Fuzz;

/// <summary>Runs saved inputs again, without the fuzzer.</summary>
internal static class Replay
{
    public static int Run(Target target, FileInfo[] files)
    {
        int failures = 0;
        foreach (FileInfo file in files)
        {
            try
            {
                target.Check(File.ReadAllBytes(file.FullName));
            }
            catch (Exception failure)
            {
                failures++;
                Console.WriteLine($"{file.Name}: {(failure is BrokenPropertyException ? failure.Message : failure)}\n");
            }
        }

        Console.WriteLine($"{failures} of {files.Length} inputs fail.");
        return failures == 0 ? 0 : 1;
    }
}
