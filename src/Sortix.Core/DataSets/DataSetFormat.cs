using Sortix.DataSets.Clusters;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets;

/// <summary>Everything needed to read or write a data set, with nothing left open.</summary>
internal sealed record DataSetFormat(RecordFormat Recfm, int Lrecl)
{
    /// <summary>The file is text and nothing stated its LRECL.</summary>
    public bool LreclIsGuessed { get; init; }

    /// <summary>Null for a binary file.</summary>
    public TextFormat? Text { get; init; }

    public Prefix Prefix { get; init; }

    /// <inheritdoc cref="DataSetAttributes.LengthField"/>
    public LengthField? LengthField { get; init; }

    /// <summary>For an input with PREFIX=NONE.</summary>
    public RecordMeasure? Measure { get; init; }

    public Compression Compression { get; init; }

    public int? BlockSize { get; init; }

    /// <summary>The code page of binary data, where it is known.</summary>
    public int? CodePage { get; init; }

    /// <summary>Of the characters in binary records that are not EBCDIC; null if it is not stated.</summary>
    public TextEncoding? Encoding { get; init; }

    /// <inheritdoc cref="DataSetAttributes.IsAscii"/>
    public bool IsAscii { get; init; }

    /// <summary>A long pipe is taken for binary because each of its first records ends a line, so the others must too.</summary>
    public bool MustEndLines { get; init; }

    /// <inheritdoc cref="DataSetAttributes.Cluster"/>
    public Cluster? Cluster { get; init; }

    /// <summary>Its fixed records are padded where they are read together with longer ones.</summary>
    public bool MayBePadded { get; init; }

    public RecordLayout Layout => new(Recfm.IsVariable, Lrecl) { CanWiden = LreclIsGuessed };

    public static int MaxLrecl(RecordFormat recfm) =>
        recfm switch
        {
            { IsVariable: false } => RecordLayout.MaxFixedLength,
            { IsSpanned: true } => RecordLayout.MaxSpannedLength,
            _ => RecordLayout.MaxVariableLength,
        };

    /// <summary>The LRECL of a variable input that states none: z/OS's limit, or the one that we allow where a record needs that.</summary>
    public static int LreclFor(RecordFormat recfm, int longestRecord) =>
        longestRecord > MaxLrecl(recfm) ? Math.Max(MaxLrecl(recfm), RecordLayout.MaxFixedLength) : MaxLrecl(recfm);

    /// <summary>Refuses what z/OS would refuse of any data set.</summary>
    public DataSetFormat Validated(string ddName)
    {
        if (Recfm.IsUndefined)
        {
            throw BadAttribute(
                ddName,
                "RECFM",
                10,
                "records of RECFM=U have no lengths to go by",
                "Give the F or V format that the file has."
            );
        }

        // JCL often says 32760 for variable data, to mean "as long as can be".
        if (Lrecl > Math.Max(MaxLrecl(Recfm), RecordLayout.MaxFixedLength))
        {
            throw new JobFailedException(
                MessageId.LreclTooLarge,
                $"{ddName}: records of {Lrecl} bytes are above the limit of {MaxLrecl(Recfm)} for RECFM={Recfm}."
            );
        }

        if (Recfm.IsVariable && Lrecl <= Rdw.Size)
        {
            throw BadAttribute(
                ddName,
                "LRECL",
                2,
                $"LRECL={Lrecl} leaves no room for data",
                "The LRECL of variable records counts the 4-byte RDW."
            );
        }

        if (!Recfm.IsVariable && Prefix is not (Prefix.Rdw or Prefix.Record))
        {
            throw BadAttribute(
                ddName,
                "RECFM",
                5,
                $"{(LengthField is null ? "PREFIX" : "RECLEN")} frames variable records, and these are fixed",
                "Give RECFM=VB, or leave that out."
            );
        }

        return this;
    }

    public static JobFailedException BadAttribute(string ddName, string attribute, int reason, string text, string? hint = null) =>
        new(MessageId.BadAttributes, $"{ddName} {attribute} - REASON CODE IS {reason}: {text}.", hint);

    /// <summary>What a later reader needs to be told.</summary>
    public DataSetAttributes ToAttributes() =>
        new()
        {
            Recfm = Recfm,
            Lrecl = LreclIsGuessed ? null : Lrecl,
            LeastLrecl = LreclIsGuessed ? Lrecl : 0,
            BlockSize = BlockSize,
            IsText = Text is not null,
            Prefix = (Recfm.IsVariable && Text is null) || Prefix == Prefix.Record ? Prefix : null,
            LengthField = LengthField,
            Compression = Compression == Compression.None ? null : Compression,
            IsAsItLies = true,
            CodePage = Text is null ? CodePage : null,
            IsAscii = IsAscii,
            Encoding = Text?.FullEncoding ?? Encoding,
            Cluster = Cluster,
        };

    /// <summary>The attributes as ICE088I and ICE090I show them.</summary>
    public override string ToString() =>
        $"LRECL = {Lrecl}, BLKSIZE = {BlockSize ?? 0}, TYPE = {Recfm}"
        + (Text is not null ? $" (TEXT, {Text.Encoding.Name})" : "")
        + (Text is null && Prefix != Prefix.Rdw ? $" ({Prefix.Key()})" : "")
        + (Compression != Compression.None ? $" ({Compression.Key()})" : "")
        + (Cluster is not null ? $" ({Cluster})" : "")
        + (CodePage is not (null or CharacterSet.DefaultCodePage) ? $" (CODEPAGE={CodePage})" : "");
}
