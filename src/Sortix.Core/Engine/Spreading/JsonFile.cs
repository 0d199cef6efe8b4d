using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;

namespace Sortix.Engine.Spreading;

/// <summary>A small file in the shared folder, which a reader sees whole or not at all.</summary>
internal static class JsonFile
{
    public static void Write<T>(string path, T value, JsonTypeInfo<T> form)
        where T : class => FileErrors.Guard(path, "write", () =>
        {
            using var file = ReplacementFile.Begin(path, append: false);
            file.Stream.Write(JsonSerializer.SerializeToUtf8Bytes(value, form));
            file.Complete(sync: true);
        });

    /// <inheritdoc cref="Parse"/>
    public static T? Read<T>(string path, JsonTypeInfo<T> form)
        where T : class => Parse(FileErrors.Guard(path, "read", () => Disk.ReadText(path)), form);

    /// <returns>Null if it holds something else.</returns>
    public static T? Parse<T>(string json, JsonTypeInfo<T> form)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(json, form);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
