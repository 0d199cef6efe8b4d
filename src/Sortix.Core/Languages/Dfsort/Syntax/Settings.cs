using Pidgin;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Syntax;

/// <summary>One <c>KEYWORD=value</c> among several that may come in any order inside an item.</summary>
internal sealed record Setting(string Name, object Value, SourceLocation Location);

/// <summary>Rules for settings, and ways to read them back.</summary>
internal static class Settings
{
    /// <summary><c>NAME=value</c> for any of the names, which are parted by blanks.</summary>
    public static Parser<char, Setting> Setting<T>(this Lexicon terms, string names, Parser<char, T> value)
        where T : notnull =>
        Parser.Map((at, name, found) => new Setting(name, found, at), terms.Here, terms.Keyword(names.Split(' ')), terms.Assigned(value));

    public static Parser<char, Setting> Flag(this Lexicon terms, params string[] names) =>
        Parser.Map((at, name) => new Setting(name, true, at), terms.Here, terms.Keyword(names));

    /// <summary>Any number of the settings, each behind a comma.</summary>
    public static Parser<char, ImmutableArray<Setting>> Following(this Lexicon terms, params Parser<char, Setting>[] settings) =>
        terms.Next(Parser.OneOf(settings)).Many().As(found => found.ToImmutableArray());

    public static Setting? Find(this ImmutableArray<Setting> settings, params string[] names) =>
        settings.FirstOrDefault(setting => names.Contains(setting.Name));

    public static T? Get<T>(this ImmutableArray<Setting> settings, string name) =>
        settings.Find(name) is { } setting ? (T)setting.Value : default;

    /// <summary>Checks that there is at most one setting from each group of names, which are parted by blanks.</summary>
    public static bool AreDistinct(
        this ImmutableArray<Setting> settings,
        DiagnosticBag diagnostics,
        MessageId fault,
        params string[] groups
    )
    {
        var clash = groups
            .Select(group => settings.Where(setting => group.Split(' ').Contains(setting.Name)).ToList())
            .FirstOrDefault(found => found.Count > 1);
        if (clash is [var first, var second, ..])
        {
            diagnostics.Add(
                fault,
                second.Location,
                first.Name == second.Name ? $"{first.Name} is given twice." : $"{second.Name} cannot be given with {first.Name}."
            );
        }

        return clash is null;
    }
}
