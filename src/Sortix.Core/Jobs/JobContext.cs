using Microsoft.Extensions.Logging;
using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Text;
using Sortix.Messages;

namespace Sortix.Jobs;

/// <summary>What a program is given when it runs, from a command line or as a JCL step.</summary>
/// <param name="MessageDd">Where the messages for a DD such as SYSOUT or TOOLMSG go.</param>
internal sealed record JobContext(DdTable Dds, RunSettings Settings, Func<string, ILogger> MessageDd)
{
    /// <summary>The EXEC PARM.</summary>
    public string Parm { get; init; } = "";

    /// <summary>A MERGE takes the parts of a concatenated SORTIN as its inputs, as the command line promises and JCL does not.</summary>
    public bool NumbersRepeatedSortin { get; init; }

    /// <summary>The program is a step of a JCL job, and not a command.</summary>
    public bool IsStep { get; init; }

    /// <summary>Tells that step from any other, in every run of its job.</summary>
    public string? StepIdentity { get; init; }

    /// <summary>For a sort that is spread: the statements that have been read, by DD name, and the copybook's members.</summary>
    public Dictionary<string, SourceText>? Sources { get; init; } = Settings.Spreads ? [] : null;

    /// <summary>The system symbols, where a JCL job adds its own to those of the clock.</summary>
    public IReadOnlyDictionary<string, string>? SystemSymbols { get; init; }

    /// <summary>Is given the code of a user abend, such as U0027. The program then returns as after any error.</summary>
    public Action<string>? OnAbend { get; init; }

    /// <summary>Gives the <c>DD_name</c> variables of a step's exits, given the inputs of their operation.</summary>
    public Func<InputSet, Dictionary<string, string>>? LendToExits { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Where a utility prints: SYSPRINT, unless the step has only SYSOUT.</summary>
    public string PrintDd => Dds.Contains("SYSOUT") && !Dds.Contains("SYSPRINT") ? "SYSOUT" : "SYSPRINT";

    public MessageLog OpenLog(string ddName) => new(MessageDd(ddName), Settings.Dialect) { Listener = Settings.OnMessage };

    /// <summary>Reads a DD that holds statements; null if it is not named.</summary>
    public SourceText? ReadSource(string ddName)
    {
        if (!Dds.Contains(ddName))
        {
            return null;
        }

        var source = SourceReader.Read(Dds.Find(ddName), Settings.DataSets.CodePageOrDefault);
        Sources?[ddName.ToUpperInvariant()] = source;
        return source;
    }
}
