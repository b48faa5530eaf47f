namespace Larzeh.Workflows.Settings;

/// <summary>Settings that belong together: all those of a workflow, or a part that several workflows share.</summary>
public abstract record SettingGroup
{
    private protected SettingGroup() { }

    /// <summary>Refuses settings that cannot be used, without reading any file.</summary>
    /// <exception cref="InvalidOptionException">The message names the first such setting by its option.</exception>
    public void Validate()
    {
        foreach (Setting setting in SettingCatalog.Of(GetType()))
            setting.Check(this);
        CheckAllRules();
    }

    /// <summary>Describes each setting of this record and of its groups, for programs that fill them from text.</summary>
    public IReadOnlyList<Setting> ListSettings() => SettingCatalog.Of(GetType());

    /// <summary>Refuses what no single value shows: settings that contradict each other, or that the method cannot take.</summary>
    internal virtual void CheckRules() { }

    /// <summary>The settings that differ from their defaults.</summary>
    internal IEnumerable<Setting> Given() => ListSettings().Where(setting => setting.IsGiven(this));

    /// <summary>Refuses two of this record's properties, given by their names, that exclude each other.</summary>
    internal void RefuseBoth(string oneProperty, string otherProperty)
    {
        Setting one = Own(oneProperty);
        Setting other = Own(otherProperty);
        if (one.IsGiven(this) && other.IsGiven(this))
            throw new InvalidOptionException($"Give {one.Name} or {other.Name}, not both.");
    }

    private Setting Own(string property) => SettingCatalog.Of(GetType()).First(own => own.IsOwn && own.Property.Name == property);

    private void CheckAllRules()
    {
        foreach (var group in SettingCatalog.GroupsOf(GetType()))
            ((SettingGroup)group.GetValue(this)!).CheckAllRules();
        CheckRules();
    }
}
