namespace Posh.Syntax;

/// <summary>Characters that word processors and web pages put in a script, and that look like shell syntax but are not.</summary>
public static class LookAlikes
{
    /// <summary>Names the first such character in the text, and its cure. Null if there is none.</summary>
    public static string? Describe(string text) => text.Select(Describe).FirstOrDefault(found => found is not null);

    private static string? Describe(char character) => character switch
    {
        // The second is the same character in Latin-1, undecoded.
        '\u00A0' or '\uDCA0' or '\u202F' or '\u2007' => "a no-break space; type a plain space",
        '\u2018' or '\u2019' or '\u201C' or '\u201D' or (>= '\uDC91' and <= '\uDC94') => "a curly quote; type ' or \"",
        '\u2013' or '\u2014' => "a long dash; type -",
        '\u200B' or '\uFEFF' => "an invisible character, a zero-width space or byte-order mark; retype it",
        '\r' => "a carriage return; save the file with LF line ends throughout",
        _ => null,
    };
}
