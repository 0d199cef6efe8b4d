using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>An S line, and where in the data its result goes.</summary>
internal sealed record SummedLine(int Offset, FieldSpec Line);

/// <summary>The data that one set puts in its output records.</summary>
/// <param name="Pieces">End to end, with stand-ins for the totals and the overflow mark.</param>
internal sealed record SetData(List<Piece> Pieces, List<SummedLine> Totals, SummedLine? OverflowMark)
{
    public int Length => Pieces.Sum(piece => piece.Length);
}

/// <summary>Binds the D and S lines of a set.</summary>
internal static class DataBinder
{
    public static SetData Bind(RecordSet set, Collation collation, DiagnosticBag findings)
    {
        var data = new SetData([], [], null);
        var offset = 0;
        foreach (var line in set.Fields.Where(field => !field.IsKey))
        {
            if (line is { Role: FieldRole.Summed, Field: not null })
            {
                data.Totals.Add(new SummedLine(offset, line));
            }
            else if (line.Role == FieldRole.Summed && data.OverflowMark is not null)
            {
                findings.Add(MessageId.UnisysNoEffect, line.At(7), "Only the first overflow mark of a set has any effect.");
                continue;
            }
            else if (line.Role == FieldRole.Summed)
            {
                data = data with { OverflowMark = new SummedLine(offset, line) };
            }

            // A total of zones keeps the digit of its field.
            data.Pieces.Add(
                line switch
                {
                    { Field: not { } } => new ConstantPiece(collation.Encode(line.Forced, line.At(18))),
                    { Role: FieldRole.Summed, Type: not DataType.Zone } => new ConstantPiece(new byte[line.TotalLength]),
                    _ => new CopyPiece(line.Field.Value),
                }
            );
            offset += data.Pieces[^1].Length;
        }

        return data;
    }
}
