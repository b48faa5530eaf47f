using System.Text.Json;
using Larzeh.Cli.Commands;
using Larzeh.Workflows;
using Larzeh.Workflows.Cluster;
using Larzeh.Workflows.Location;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;
using Larzeh.Workflows.Studies;

namespace Larzeh.Tests.Workflows;

/// <summary>The settings are found by reflection, so one that is added to a record is tested with no change here.</summary>
public sealed class SettingTests : Scratch
{
    public static TheoryData<string> Names => [.. Workflow.All.Select(workflow => workflow.Name)];

    [Fact]
    public void Every_settings_record_is_a_listed_workflow() =>
        Assert.Equal(
            typeof(Workflow).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(WorkflowSettings)) && !type.IsAbstract).ToHashSet(),
            Workflow.All.Select(workflow => workflow.SettingsType).ToHashSet()
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_property_is_a_setting_with_a_key_of_its_own(string name)
    {
        Workflow workflow = Workflow.Find(name)!;
        Assert.Equal(PropertiesBelow(workflow.SettingsType).Order(), workflow.Settings.Select(setting => setting.Property.Name).Order());
        Assert.Distinct(workflow.Settings.Select(setting => setting.Key));

        static IEnumerable<string> PropertiesBelow(Type record) =>
            record
                .GetProperties()
                .SelectMany(own => own.PropertyType.IsSubclassOf(typeof(SettingGroup)) ? PropertiesBelow(own.PropertyType) : [own.Name]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_option_of_the_command_fills_its_setting(string name)
    {
        WorkflowSettings full = WithEverything(Workflow.Find(name)!);
        var parsed = CommandTree.Parse([.. full.ToArguments()], new(new(TextWriter.Null, TextWriter.Null), default));
        AssertSame(full, ((WorkflowCommand)parsed.CommandResult.Command).ReadSettings(parsed));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_setting_passes_through_a_shards_manifest(string name)
    {
        Workflow workflow = Workflow.Find(name)!;
        WorkflowSettings full = WithEverything(workflow);
        var saved = JsonSerializer.Deserialize<Dictionary<string, string[]>>(JsonSerializer.Serialize(full.ToTexts()))!;
        AssertSame(full, ShardSettings.Fill(workflow, saved));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_key_of_a_study_fills_its_setting_with_paths_from_the_studys_folder(string name)
    {
        Workflow workflow = Workflow.Find(name)!;
        WorkflowSettings full = WithEverything(workflow);
        IEnumerable<string> keys = full.ToTexts().Select(key => $"{key.Key} = {JsonSerializer.Serialize(key.Value.Select(Relative))}");
        var study = new StudyFile(Save($"[step]\n{string.Join('\n', keys)}\n", "study.toml"));

        StudyStep step = new StepBuilder(study, new("step", "a trial", workflow.Blank())).Build([]);

        AssertSame(full, step.Settings!);

        string Relative(string text) => text == PathOf("two") ? "two" : text;
    }

    [Fact]
    public void A_record_made_in_code_is_held_to_the_same_limits()
    {
        var good = new LocateSettings
        {
            Picks = ["p"],
            Stations = ["s"],
            Model = "m",
        };
        good.Validate();
        Assert.Equal("--term-rounds must be between 1 and 100.", Refusal(good with { StaticTerms = true, TermRounds = 0 }));
        Assert.Equal("--fix-depth must be finite.", Refusal(good with { FixDepth = double.NaN }));
        Assert.Equal("Give --depth-range or --fix-depth, not both.", Refusal(good with { FixDepth = 5, DepthRange = new(0, 9) }));

        static string Refusal(LocateSettings settings) => Assert.Throws<InvalidOptionException>(settings.Validate).Message;
    }

    /// <summary>Compares the values themselves, so that a spelling which loses digits fails.</summary>
    private static void AssertSame(WorkflowSettings expected, WorkflowSettings actual)
    {
        var whole = new JsonSerializerOptions(JsonSerializerOptions.Default) { IncludeFields = true };
        Assert.Equal(
            JsonSerializer.Serialize(expected, expected.GetType(), whole),
            JsonSerializer.Serialize(actual, actual.GetType(), whole)
        );
    }

    private WorkflowSettings WithEverything(Workflow workflow) =>
        workflow.Settings.Aggregate(workflow.Blank(), (settings, setting) => setting.With(settings, SampleOf(setting, workflow)));

    /// <summary>Texts that give a setting a value other than its default.</summary>
    private string[] SampleOf(Setting setting, Workflow workflow)
    {
        if (setting.IsRepeated)
            return [Save("", "one, with a comma"), Save("", "two")];
        string[] numbers = [.. Enumerable.Range(1, 8).Select(count => string.Join(',', Enumerable.Range(2, count)))];
        const string Time = "2021-03-04T05:06:07.25";
        string[] candidates =
        [
            Save("", "file"),
            "2.123456789012",
            .. numbers,
            "true",
            Time,
            $"{Time},36,54,9",
            "ABC=1.5",
            .. setting.Shape.Split('|'),
        ];
        string? sample = Array.Find(candidates, Fits);
        Assert.True(sample is not null, $"No candidate fits --{setting.Key} of {workflow.Name}; add one.");
        return [sample];

        bool Fits(string text)
        {
            try
            {
                return setting.IsGiven(setting.With(workflow.Blank(), [text]));
            }
            catch (InvalidOptionException)
            {
                return false;
            }
        }
    }
}
