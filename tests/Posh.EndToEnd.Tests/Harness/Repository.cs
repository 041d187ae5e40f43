namespace Posh.EndToEnd.Tests.Harness;

/// <summary>Finds files in the checkout that the tests were built from.</summary>
public static class Repository
{
    private static readonly string Root = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "Posh.sln"))
        ? folder
        : FindRoot(Path.GetDirectoryName(folder) ?? throw new FileNotFoundException("The tests are outside the checkout."));

    /// <summary>The one block of shell code on a page that holds the text.</summary>
    public static string CodeIn(string page, string text) => File.ReadAllText(PathOf(page)).Split("```")
        .Single(block => block.StartsWith("sh\n", StringComparison.Ordinal) && block.Contains(text))["sh\n".Length..];
}
