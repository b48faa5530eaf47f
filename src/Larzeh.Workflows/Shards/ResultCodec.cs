using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Larzeh.Catalogs;
using Larzeh.MomentTensors;
using Larzeh.Stations;

namespace Larzeh.Workflows.Shards;

/// <summary>
/// Carries results from a shard to a gather exactly, as two lines of JSON each: the event's name, and every field of the result. So a
/// field that a method gains is carried too. What the gather reads from the inputs itself is given by its place, which also keeps the
/// identity of picks. One object serves one stream, from its start.
/// </summary>
/// <remarks>
/// To rename a field of a result or change its type is to change the format: raise <see cref="ShardManifest.Version"/>, and add a
/// migration like <see cref="VersionOneResults"/>.
/// </remarks>
internal sealed class ResultCodec
{
    private static readonly JsonSerializerOptions Plain = new()
    {
        TypeInfoResolver = new FieldResolver(),
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private readonly JsonSerializerOptions options;
    private readonly List<Station> stations = [];
    private readonly Dictionary<Station, int> stationPlaces = new(ReferenceEqualityComparer.Instance);
    private SeismicEvent current = new() { Id = "" };

    public ResultCodec(int formatVersion)
    {
        var today = new JsonSerializerOptions(Plain)
        {
            Converters =
            {
                new Proxy<SeismicEvent, int>(quake => PlaceOf([current], quake), _ => current),
                new Proxy<Pick, int>(pick => PlaceOf(current.Picks, pick), place => current.Picks[place]),
                new Proxy<Origin, int>(origin => PlaceOf(current.Origins, origin), place => current.Origins[place]),
                new Proxy<Station, (int Place, Station? First)>(Mention, Recall),
                new Proxy<Decomposition, MomentTensor>(source => source.Tensor, tensor => new(tensor)),
                new Proxy<FindingCode, string>(code => code.Name, name => FindingCodes.Find(name) ?? FindingCodes.Unclassified),
            },
        };
        options = formatVersion == VersionOneResults.Version ? VersionOneResults.Migrating(today) : today;
    }

    /// <summary>The name of the next result's event; null at the end.</summary>
    public static string? ReadId(TextReader lines) =>
        lines.ReadLine() is string line ? JsonSerializer.Deserialize<string>(line, Plain) : null;

    public T Read<T>(TextReader lines, SeismicEvent quake)
    {
        current = quake;
        return JsonSerializer.Deserialize<T>(lines.ReadLine()!, options)!;
    }

    public void Write<T>(Stream stream, SeismicEvent quake, T result)
    {
        current = quake;
        stream.Write([.. JsonSerializer.SerializeToUtf8Bytes(quake.Id, Plain), .. "\n"u8]);
        stream.Write([.. JsonSerializer.SerializeToUtf8Bytes(result, options), .. "\n"u8]);
    }

    private static int PlaceOf<T>(IReadOnlyList<T> items, T item)
        where T : class
    {
        for (int i = 0; i < items.Count; i++)
        {
            if (ReferenceEquals(items[i], item))
                return i;
        }

        throw new InvalidOperationException($"A result holds a {typeof(T).Name} that is not its event's.");
    }

    /// <summary>A station is written out only the first time.</summary>
    private (int, Station?) Mention(Station station) =>
        stationPlaces.TryAdd(station, stationPlaces.Count) ? (stationPlaces[station], station) : (stationPlaces[station], null);

    private Station Recall((int Place, Station? First) mention)
    {
        if (mention.First is not null)
            stations.Add(mention.First);
        return stations[mention.Place];
    }

    private sealed class Proxy<T, TSaved>(Func<T, TSaved> save, Func<TSaved, T> restore) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            restore(JsonSerializer.Deserialize<TSaved>(ref reader, Plain)!);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, save(value), Plain);
    }

    /// <summary>Takes objects by their fields, and makes them without their constructors. Only declared types are ever made.</summary>
    private sealed class FieldResolver : IJsonTypeInfoResolver
    {
        private readonly DefaultJsonTypeInfoResolver usual = new();

        public JsonTypeInfo GetTypeInfo(Type type, JsonSerializerOptions options)
        {
            var info = JsonTypeInfo.CreateJsonTypeInfo(type, options);
            if (info.Kind != JsonTypeInfoKind.Object || Nullable.GetUnderlyingType(type) is not null)
                return usual.GetTypeInfo(type, options);
            info.CreateObject = () => RuntimeHelpers.GetUninitializedObject(type);
            foreach (FieldInfo field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
            {
                // The compiler names the field of a property <Name>k__BackingField.
                JsonPropertyInfo property = info.CreateJsonPropertyInfo(field.FieldType, field.Name.TrimStart('<').Split('>')[0]);
                property.Get = field.GetValue;
                property.Set = field.SetValue;
                info.Properties.Add(property);
            }

            return info;
        }
    }
}
