using CsCheck;
using Posh.Fuzz.Targets;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Tests;

/// <summary>A body that is only skimmed must be one that the parser accepts, and must end where the parser would end it.</summary>
public class SkimmingTests
{
    private static readonly string[] Usual =
    [
        "a b 2>&1 >>c <d >|e <>f; g & ! h | i && j ||\n k # }",
        "if a; then b; elif c\nthen d\nelse e; fi >f",
        "while a; do b; done; until a; do { b; } done",
        "for x; do a; done; for x do a; done; for x in a 'b c'\ndo (a) 2>b; done",
        "case $x in (a|b) c;; d) ;& esac; case x\nin\n*) a\nesac",
        "x=1 y=\"a $b ${c} ${d:-\"e}\"} ${f#'}'} \\\" $\" a \\\n b",
        "a $(b; case c in d) e;; esac) \"`f \\\"g\\\" \\`h\\``\" $((1 + (2 * $x))) $$ ${#x}",
        "a <<E | b\n$(c\n) `d` \"\nE\na <<-'E'\n\t$(\n\tE",
        "g() { a; }; h () (b)",
    ];

    private static readonly string[] Slips =
    [
        "", " ", "\n", "\\\n", "\\", "'", "\"", "`", "$", "(", ")", "{", "}", "[", "]", ";", "&", "|", "<", ">", "#", "!", "=", "-", "@",
        "2", "\t", "$(", "${", "((", "<<E", "\nE\n", "\nE \n", " fi ", " in ", " do ", " time ", " [[ ", "alias ", " a[", "]=",
    ];

    public static TheoryData<string> UsualForms => [.. Usual];

    [Theory]
    [MemberData(nameof(UsualForms))]
    public void A_function_of_the_usual_forms_is_not_built(string body) =>
        Parse($"f() {{\n{body}\n}}\n").Should().BeOfType<FunctionDefinition>().Which.BuiltBody.Should().BeNull();

    [Fact]
    public void Long_branches_are_not_built()
    {
        string body = string.Concat(Enumerable.Repeat("echo a long branch\n", 10));
        var clause = (IfClause)Parse($"if a; then {body} else {body} fi\n");
        Command[] branches = [clause.Branches[0].Body, clause.Else!, ((CaseClause)Parse($"case a in b) {body} esac\n")).Items[0].Body];
        branches.Should().AllBeOfType<DeferredList>();
    }

    [Fact]
    public void Any_slip_in_them_means_what_it_does_to_the_parser()
    {
        Gen<(int Place, int Removed, string Added)> slip = Gen.Select(Gen.Int[0, 999], Gen.Int[0, 2], Gen.OneOfConst(Slips));
        Gen<string> slipped = Gen.Select(Gen.OneOfConst(Usual), slip.Array[1, 3], (form, slips) => slips.Aggregate(form, (text, next) =>
            text[..(next.Place % text.Length)] + next.Added + text[Math.Min(text.Length, (next.Place % text.Length) + next.Removed)..]));
        Target skimmer = Target.Named("skimmer");
        foreach (ByteString text in slipped.Draw(20_000))
        {
            skimmer.Invoking(_ => skimmer.Check(text.Span.ToArray())).Should().NotThrow();
        }
    }

    private static Command Parse(ByteString text) =>
        new Parser(new SourceText("input", text.Span.ToArray()), new ParserOptions { DefersBodies = true }).ParseNext()!;
}
