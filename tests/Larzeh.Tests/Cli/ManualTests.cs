using System.Text.RegularExpressions;
using Larzeh.Cli.Commands;
using Larzeh.Findings;
using Larzeh.Trials;
using Larzeh.Workflows;
using Larzeh.Workflows.Results;

namespace Larzeh.Tests.Cli;

public sealed class ManualTests : Scratch
{
    private static readonly string[] Pages =
    [
        Path.Join(Repository.Root, "README.md"),
        Path.Join(Repository.Root, "CONTRIBUTING.md"),
        .. Directory.GetFiles(Path.Join(Repository.Root, "docs"), "*.md"),
    ];

    /// <summary>Building and installing are run by .ci/run and .ci/packages.</summary>
    public static TheoryData<string> WithCommands =>
        [
            .. Pages
                .Where(page => Commands(page).Length > 0 && !page.EndsWith("install.md", StringComparison.Ordinal))
                .Select(page => Path.GetRelativePath(Repository.Root, page)),
        ];

    /// <summary>In a folder that has the demo's results and the examples, as a clone has after the README's first command.</summary>
    [Theory]
    [MemberData(nameof(WithCommands))]
    public async Task The_commands_run_as_printed(string page)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The manual is written for a POSIX shell.");
        string commands = Commands(Path.Join(Repository.Root, page));
        await using PrivateSlurm? cluster = commands.Contains("larzeh slurm") ? await PrivateSlurm.Start() : null;
        string script = $$"""
            set -e
            cd {{ShellWords.Join([PathOf("")])}}
            cp -R {{ShellWords.Join([DemoData.At("")])}} larzeh-demo
            ln -s {{ShellWords.Join([Path.Join(Repository.Root, "examples")])}} examples
            larzeh() { {{ShellWords.Join(Programs.Larzeh)}} "$@"; }
            {{commands}}
            """;
        var (code, text) = await Programs.Run(
            ["sh", "-c", script],
            ("LARZEH_CACHE", PathOf("cache")),
            cluster?.Configuration ?? ("SLURM_CONF", "")
        );
        Assert.True(code == 0, text);
    }

    [Fact]
    public void Links_lead_to_files_and_headings() =>
        Assert.All(Pages, page => Assert.All(Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]*)#?([^)]*)\)"), link =>
            {
                string target = link.Groups[1].Length == 0 ? page : Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value);
                Assert.True(Path.Exists(target), link.Value);
                if (link.Groups[2].Length > 0)
                    Assert.Contains(link.Groups[2].Value, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(AnchorOf));
            }));

    [Fact]
    public void Every_option_is_in_the_manual()
    {
        string manual = string.Concat(Pages.Select(File.ReadAllText));
        IEnumerable<string> names = Options(CommandTree.Build(new(new(TextWriter.Null, TextWriter.Null), default), Workflow.All))
            .Distinct();
        Assert.Equal("", string.Join(' ', names.Where(name => !Regex.IsMatch(manual, $"{name}(?![a-z-])"))));

        static IEnumerable<string> Options(System.CommandLine.Command command) =>
            command.Options.Select(option => option.Name).Concat(command.Subcommands.SelectMany(Options));
    }

    [Fact]
    public void The_table_of_codes_has_every_code_with_its_severity_and_meaning()
    {
        string[] listed =
        [
            .. File.ReadLines(Path.Join(Repository.Root, "docs", "finding-codes.md"))
                .Where(line => line.StartsWith("| `", StringComparison.Ordinal)),
        ];
        string[] rows = [.. FindingCodes.All.Select(RowOf)];
        Assert.True(listed.SequenceEqual(rows), $"The rows, by name, that are missing:\n{string.Join('\n', rows.Except(listed))}");

        static string RowOf(FindingCode code) =>
            $"| `{code.Name}` | {$"{code.Severity}".ToLowerInvariant()} | {code.Meaning} | {code.Remedy} |";
    }

    private static string AnchorOf(string heading) =>
        Regex.Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), "[^a-z0-9 -]", "").Replace(' ', '-');

    private static string Commands(string page) =>
        string.Join(
            '\n',
            Regex
                .Matches(File.ReadAllText(page), "```sh\n(.*?)\n```", RegexOptions.Singleline)
                .SelectMany(block => block.Groups[1].Value.Split('\n'))
                .Where(line => !Regex.IsMatch(line, "^(dotnet|alias) "))
        );
}
