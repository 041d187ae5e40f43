using System.Text.RegularExpressions;

namespace Posh.EndToEnd.Tests;

/// <summary>What the package holds. tests/try-deb installs it.</summary>
public sealed class DebianPackageTests
{
    [FactWith("/usr/bin/dpkg-deb")]
    public void The_package_holds_both_names_and_depends_on_the_binarys_glibc()
    {
        using var sandbox = new Sandbox();
        string Run(string program, params string[] arguments)
        {
            Result result = Shell.Run(new Launch(arguments) { Program = program, Sandbox = sandbox });
            result.Status.Should().Be(0, result.Error);
            return result.Output;
        }

        Run(Shell.Path, Repository.PathOf("src/Posh/Debian/pack"), Shell.Path, "1.2.3-rc1", "a folder");
        string package = Directory.GetFiles(sandbox.PathOf("a folder"), "csh-posix_1.2.3~rc1_*.deb").Single();

        Regex.Matches(Run("/usr/bin/dpkg-deb", "--contents", package), @"(?m)^([-l]\S+ \S+) .*? \.(/.*)$")
            .Select(match => $"{match.Groups[1]} {match.Groups[2]}")
            .Should().BeEquivalentTo(
                "-rwxr-xr-x root/root /usr/bin/csh-posix",
                "lrwxrwxrwx root/root /usr/bin/posix-sh -> csh-posix",
                "-rw-r--r-- root/root /usr/share/doc/csh-posix/changelog.gz",
                "-rw-r--r-- root/root /usr/share/doc/csh-posix/copyright",
                "-rw-r--r-- root/root /usr/share/lintian/overrides/csh-posix",
                "-rw-r--r-- root/root /usr/share/man/man1/csh-posix.1.gz",
                "lrwxrwxrwx root/root /usr/share/man/man1/posix-sh.1.gz -> csh-posix.1.gz");

        Version newest = Regex.Matches(Run("/usr/bin/nm", "--dynamic", Shell.Path), @"@GLIBC_([\d.]+)")
            .Max(match => Version.Parse(match.Groups[1].Value))!;
        Run("/usr/bin/dpkg-deb", "--field", package, "Depends", "Suggests")
            .Should().Be($"Depends: libc6 (>= {newest})\nSuggests: bash-completion\n");
    }
}
