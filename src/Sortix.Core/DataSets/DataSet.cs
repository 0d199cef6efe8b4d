using Sortix.DataSets.Media;
using Sortix.Messages;

namespace Sortix.DataSets;

/// <summary>A data set as a DD names it: where its bytes are, and what the DD says about them.</summary>
internal sealed record DataSet(Medium Medium, DataSetAttributes Attributes)
{
    /// <summary>The user named it with <c>--dd</c>, so code may be loaded from it.</summary>
    public bool IsOnCommandLine { get; init; }

    /// <summary>The n or nn of the SORTMInn that names it, under MULTIIN.</summary>
    public string Suffix { get; init; } = "";

    /// <summary>Null unless the data set takes records of any kind and length, as a COBOL file does.</summary>
    public Fitting? Fitting { get; init; }

    /// <summary>
    /// How to state an input's record length in a language that has its own way. Its files are often records of plain characters, so
    /// one without line ends is then not taken for a line.
    /// </summary>
    public string? LengthAdvice { get; init; }

    /// <summary>Reads a DD value, <c>PATH[,KEY=VALUE]...</c>. The path may hold commas.</summary>
    /// <param name="standardStreams">What <c>-</c> stands for.</param>
    public static DataSet Parse(string value, Medium standardStreams)
    {
        var parts = value.Split(',');
        var pathParts = 1 + parts.Skip(1).TakeWhile(part => !part.Contains('=', StringComparison.Ordinal)).Count();
        var medium = string.Join(',', parts[..pathParts]) switch
        {
            "" => throw new JobFailedException(MessageId.BadDdValue, $"The DD value '{value}' has no path.", "Give a file, - or DUMMY."),
            "-" => standardStreams,
            "DUMMY" => MemoryMedium.Dummy,
            var path => new FileMedium(path),
        };
        return new DataSet(medium, AttributeParser.Parse(parts[pathParts..], value));
    }

    /// <summary>Reads what follows <c>--dd</c>: a name, an equals sign and a DD value.</summary>
    /// <inheritdoc cref="Parse"/>
    public static (string Name, DataSet DataSet) ParseNamed(string text, Medium standardStreams) =>
        text.Split('=', 2) is [{ Length: > 0 } name, var value] && !name.Contains(',', StringComparison.Ordinal)
            ? (name, Parse(value, standardStreams))
            : throw new JobFailedException(
                MessageId.Usage,
                $"--dd {text} is not NAME=DD.",
                "Write, for example, --dd SORTIN01=a.dat,RECFM=FB,LRECL=80."
            );
}
