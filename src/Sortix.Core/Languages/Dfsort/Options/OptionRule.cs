using System.Globalization;
using Pidgin;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Options;

/// <summary>Where an option may be written.</summary>
[Flags]
internal enum OptionPlaces
{
    /// <summary>On SORT or MERGE.</summary>
    Ordering = 1,
    Option = 2,
    Debug = 4,
    Parm = 8,

    /// <summary>On OPTION in DFSPARM. The mainframe parses such an operand in SYSIN too, but does not act on it.</summary>
    OverrideOption = 16,

    /// <summary>Among the installation defaults, which take the options of the PARM as well.</summary>
    Installation = 32,

    Usual = Option | Parm,
    Anywhere = Ordering | Usual,
    OverridesOnly = OverrideOption | Parm,
}

/// <param name="Names">Spellings and opposites, of which one statement may have only one.</param>
/// <param name="Apply">Gives the options with the operand's effect; null once it has reported an error.</param>
internal sealed record OptionRule(string[] Names, OptionPlaces Places, Func<OptionValue, SortOptions, SortOptions?> Apply)
{
    public const string NoValue = "nothing";

    /// <summary>The values that DFSORT takes, parted by blanks, where Sortix takes more. An n stands for a number.</summary>
    public string? Forms { get; init; }
}

/// <summary>An option's operand, with the readers that its rule needs. Each gives null after reporting an error.</summary>
internal sealed record OptionValue(Operand Operand, OperandList List, MessageId Fault)
{
    public Lexicon Terms => List.Lexicon;

    /// <summary>False for NOxxx or Nxxx, and for SyncSort's xxx=NO.</summary>
    public bool? IsOn
    {
        get
        {
            var answer = Operand.HasValue ? Parse(Terms.Keyword("YES", "NO")) : "YES";
            var affirming = Operand.Name.StartsWith('N') ? "NO" : "YES";
            return answer is null ? null : answer == affirming;
        }
    }

    /// <summary>The value as typed, without its equals sign and its parentheses.</summary>
    public string Text => Operand.Text is ['=', .. var rest] ? Bare(rest) : Bare(Operand.Text);

    /// <summary>For an option whose wrong value is no error: that draws a notice, and gives null.</summary>
    public string? OneOf(params string[] words)
    {
        var word = Terms.Fold(Text);
        return words.Contains(word) ? word : PassOver($"it takes {string.Join(" or ", words)}");
    }

    /// <summary>As <see cref="IsOn"/>, where another value is passed over.</summary>
    public bool? IsOnOrPassedOver => !Operand.HasValue || OneOf("YES", "NO") is not null ? IsOn : null;

    /// <summary>A number in a range, where another value is passed over.</summary>
    public long? NumberOrPassedOver(long least, long most)
    {
        if (long.TryParse(Text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most)
        {
            return number;
        }

        PassOver($"it takes a number from {least} to {most}");
        return null;
    }

    public string? PassOver(string why)
    {
        List.Diagnostics.Add(MessageId.NotUsed, Operand.Location, $"{Operand.Name} is not used: {why}.");
        return null;
    }

    public T? Parse<T>(Parser<char, T> rule)
        where T : class => Operand.TryParse(rule, out var value, Fault) ? value : null;

    private static string Bare(string text) => text is ['(', .. var inside, ')'] ? inside : text;
}
