using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>Checks keys against DFSORT's rules, and chooses their codecs.</summary>
/// <param name="statementFormat">FORMAT=, which serves the keys that name no format.</param>
internal sealed class KeyBinder(BindContext context, RecordLayout layout, FieldFormat? statementFormat)
{
    public FieldRules Rules { get; init; } = context.CollatingRules;

    /// <returns>Null if any key is wrong.</returns>
    public ImmutableArray<SortKey>? Bind(ImmutableArray<KeySyntax> syntax)
    {
        var keys = syntax.Select(Bind).ToList();
        if (keys.Contains(null))
        {
            return null;
        }

        if (keys.Sum(key => key!.Field.Length) is > FieldFormats.MaxKeyBytes and var total)
        {
            Refuse(syntax[^1], 9, $"the keys come to {total} bytes, and the limit is {FieldFormats.MaxKeyBytes}");
            return null;
        }

        return [.. keys.OfType<SortKey>()];
    }

    private SortKey? Bind(KeySyntax key)
    {
        if (key.Direction.Name == "E")
        {
            return context.Fail<SortKey>(
                MessageId.ExitE61Required,
                key.Direction.Location,
                "The direction E needs an E61 exit, which only z/OS can run.",
                "Make the key with INREC instead."
            );
        }

        if (key.Direction.Name is not ("A" or "D"))
        {
            return context.Fail<SortKey>(MessageId.BadKey, key.Direction.Location, "A key ends with A for ascending or D for descending.");
        }

        if (context.FormatOf(key.Field, key.Format, statementFormat) is not { } format)
        {
            return null;
        }

        if (format.KeyLengths().IsEmpty)
        {
            var hint = format == FieldFormat.D1 ? "D1 needs an EFS program, which only z/OS can run." : null;
            var at = key.Format?.Location ?? key.Field.Location;
            return context.Fail<SortKey>(MessageId.BadFormat, at, $"REASON CODE IS 1: a key cannot have the format {format}.", hint);
        }

        if (Fault(key, format) is var (reason, text))
        {
            return Refuse(key, reason, text);
        }

        WarnIfSignIsIgnored(key.Field, format);
        var isWholeBytes = key.FirstBit == 0 && key.ExtraBits == 0;
        var codec = isWholeBytes
            ? KeyCodec.For(format, key.Field.Length, Rules)
            : new BitsKey(key.FirstBit, (8 * key.Field.Length) + key.ExtraBits);
        var range = ByteRange.FromPosition(key.Field.Position, isWholeBytes ? key.Field.Length : codec.Length);
        var name = isWholeBytes ? $"{format}" : $"BI (bits {key.Field.Position}.{key.FirstBit},{key.Field.Length}.{key.ExtraBits})";

        // A join compares its CH keys as BI.
        context.NoteField(range, format == FieldFormat.BI && context.InputDd is not null ? FieldFormat.CH : format);
        return context.Fits(range, layout, key.Field.Location) ? new SortKey(range, name, codec, key.Direction.Name == "D") : null;
    }

    private void WarnIfSignIsIgnored(FieldSyntax field, FieldFormat format)
    {
        if (
            context.Operation.Job.Settings.IsRehearsal
            && format is FieldFormat.CH or FieldFormat.AQ or FieldFormat.AC
            && field.SymbolFormat
                is FieldFormat.ZD
                    or FieldFormat.PD
                    or FieldFormat.FI
                    or FieldFormat.FL
                    or FieldFormat.FS
                    or FieldFormat.SFF
                    or FieldFormat.CLO
                    or FieldFormat.CTO
                    or FieldFormat.CSL
                    or FieldFormat.CST
                    or FieldFormat.ASL
                    or FieldFormat.AST
        )
        {
            context.Diagnostics.Add(
                MessageId.SignedAsCharacters,
                field.Location,
                $"This key is {format}, but its symbol says {field.SymbolFormat}, so negative values will be out of order.",
                $"Sort it as {field.SymbolFormat}."
            );
        }
    }

    /// <summary>The reason code of ICE017A, and the reason.</summary>
    private static (int Reason, string Text)? Fault(KeySyntax key, FieldFormat format)
    {
        var field = key.Field;
        var lengths = format.KeyLengths();
        return key switch
        {
            { HasBits: true } when format != FieldFormat.BI => (3, "only a BI key can have a position or length in bits"),
            { Field.Position: 0 } => (4, "positions count from 1"),
            { FirstBit: > 7 } or { ExtraBits: > 7 } => (5, "bits count from 0 to 7"),
            { Field.Length: 0, ExtraBits: 0 } => (6, "a key cannot have the length 0"),
            { Field.Length: not (4 or 8 or 16) } when format == FieldFormat.FD => (1, "the length of an FD key must be 4, 8 or 16"),
            { Field.Length: not (4 or 8) } when format == FieldFormat.IEEE => (1, "the length of an FL key must be 4 or 8"),
            _ when field.Length > lengths.Most => (2, $"the length of a {format} key must be {lengths}"),
            { HasBits: false } when field.Length < lengths.Least => (1, $"the length of a {format} key must be {lengths}"),
            _ when field.Length % format.UnitLength() != 0 => (
                1,
                $"the length of a {format} key must be a multiple of {format.UnitLength()}"
            ),
            _ when (long)field.Position + field.Length - 1 > ByteRange.LastPosition => (
                7,
                $"a key must end by byte {ByteRange.LastPosition}"
            ),
            _ => null,
        };
    }

    private SortKey? Refuse(KeySyntax key, int reason, string text) =>
        context.Fail<SortKey>(MessageId.BadKeyRange, key.Field.Location, $"REASON CODE IS {reason}: {text}.");
}
