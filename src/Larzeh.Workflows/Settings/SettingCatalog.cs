using System.Collections.Concurrent;
using System.Reflection;

namespace Larzeh.Workflows.Settings;

/// <summary>Finds the settings that a record declares, with those of its groups in their place.</summary>
internal static class SettingCatalog
{
    private static readonly ConcurrentDictionary<Type, Setting[]> Settings = [];
    private static readonly ConcurrentDictionary<Type, SettingGroup> Blanks = [];

    /// <summary>In the order of their declaration, with the inherited ones last.</summary>
    public static IReadOnlyList<Setting> Of(Type record) => Settings.GetOrAdd(record, type => [.. Below(type, [])]);

    /// <summary>A record with nothing given, not even what is required.</summary>
    public static SettingGroup Blank(Type record) => Blanks.GetOrAdd(record, MakeBlank);

    public static IEnumerable<PropertyInfo> GroupsOf(Type record) => PropertiesOf(record).Where(IsGroup);

    private static bool IsGroup(PropertyInfo property) => property.PropertyType.IsAssignableTo(typeof(SettingGroup));

    private static IEnumerable<PropertyInfo> PropertiesOf(Type record)
    {
        const BindingFlags Own = BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        for (Type type = record; type != typeof(SettingGroup); type = type.BaseType!)
        {
            foreach (PropertyInfo property in type.GetProperties(Own).OrderBy(property => property.MetadataToken))
                yield return property;
        }
    }

    private static IEnumerable<Setting> Below(Type record, PropertyInfo[] route) =>
        PropertiesOf(record)
            .SelectMany(property =>
                property.GetCustomAttribute<SettingAttribute>() switch
                {
                    SettingAttribute declared => [new Setting([.. route, property], declared)],
                    null when IsGroup(property) => Below(property.PropertyType, [.. route, property]),
                    null => [],
                }
            );

    private static SettingGroup MakeBlank(Type record)
    {
        var blank = (SettingGroup)Activator.CreateInstance(record)!;
        foreach (PropertyInfo group in GroupsOf(record).Where(group => group.GetValue(blank) is null))
            group.SetValue(blank, MakeBlank(group.PropertyType));
        return blank;
    }
}
