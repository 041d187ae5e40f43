namespace Posh.Differential.Scripts;

/// <summary>A piece of a script: one alternative of a rule of the <see cref="Grammar"/>, with its holes filled.</summary>
/// <param name="Texts">What stands before, between and after the children.</param>
public sealed record Fragment(string Rule, string[] Texts, Fragment[] Children)
{
    /// <summary>The fragment's text, quoted as its place needs.</summary>
    public override string ToString()
    {
        string text = Texts[0] + string.Concat(Children.Select((child, index) => child + Texts[index + 1]));
        return Rule switch
        {
            "quoted" => $"'{text.Replace("'", @"'\''")}'",
            "backquoted" => $"`{text.Replace(@"\", @"\\").Replace("`", @"\`")}`",
            _ => text,
        };
    }

    /// <summary>Each fragment that is one step simpler, the boldest steps first.</summary>
    public IEnumerable<Fragment> Simplifications()
    {
        IEnumerable<Fragment> whole = Descendants().Where(inner => inner.Rule == Rule).Prepend(ScriptGenerator.Simplest(Rule));
        return whole.Concat(Children.SelectMany((child, index) => child.Simplifications().Select(
            simpler => this with { Children = [.. Children[..index], simpler, .. Children[(index + 1)..]] })));
    }

    private IEnumerable<Fragment> Descendants() => Children.SelectMany(child => child.Descendants().Prepend(child));
}
