using System.Reflection;

namespace Sortix.Messages;

/// <summary>
/// One entry of the message catalogue. The entries are the static fields in <c>Catalogue/</c>, a file for each area.
/// </summary>
/// <param name="Code">DFSORT's id, or an SRX id where the mainframe has no such message. A last letter A means fatal.</param>
/// <param name="Meaning">What the message means, whatever the occasion.</param>
/// <param name="SyncsortCode">The id under <c>--dialect syncsort</c>, where one is known.
/// Where SyncSort has several for one of DFSORT's, each is an entry.</param>
internal sealed partial record MessageId(string Code, string Meaning, string? SyncsortCode = null)
{
    /// <summary>The abend that this error is in a job, whatever the options say.</summary>
    public string? Abend { get; init; }

    /// <summary>A terminal shows a message unless its entry says otherwise, so that a new one cannot be missed.</summary>
    public Prominence Prominence { get; init; } = Prominence.Shown;

    public static IEnumerable<MessageId> All =>
        typeof(MessageId).GetFields(BindingFlags.Public | BindingFlags.Static).Select(entry => entry.GetValue(null)).OfType<MessageId>();

    public bool IsFatal => Code[^1] == 'A';

    public string CodeIn(Dialect dialect) => dialect == Dialect.Syncsort ? SyncsortCode ?? Code : Code;
}
