namespace Posh.EndToEnd.Tests.Harness;

/// <summary>Finds files in the checkout that the tests were built from.</summary>
public static class Repository
{
    private static readonly string Root = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "Posh.sln"))
        ? folder
        : FindRoot(Path.GetDirectoryName(folder) ?? throw new FileNotFoundException("The tests are outside the checkout."));
}
