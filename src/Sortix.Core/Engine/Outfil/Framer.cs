using Sortix.DataSets.Records;
using Sortix.Plan;

namespace Sortix.Engine.Outfil;

/// <summary>Makes a group's lines into its records: carriage control, FTOV, VLTRIM and VLTRAIL.</summary>
internal sealed class Framer(OutfilGroup group)
{
    private readonly int _rdwBytes = group.Layout.DataOffset;
    private readonly int _textStart = group.Layout.DataOffset + (group.Report is { AddsControl: true } ? 1 : 0);
    private readonly int _leastText = group.Data.IsVariable ? 1 : group.Data.Length;
    private readonly byte _blank = group.Files[0].Output.Charset.Blank;
    private readonly byte[] _controls = group.Files[0].Output.Charset.Encode(" 01-");

    /// <summary>Data records are written as they are.</summary>
    public bool IsIdle { get; } = group is { AddsRdw: false, Trimmed: null, Trail.IsEmpty: true, Report: null };

    /// <param name="control">Only a report has one.</param>
    /// <param name="text">Without any RDW.</param>
    public void Add(RecordBatch output, ReadOnlySpan<byte> text, char control = ' ')
    {
        var length = Math.Max(text.Length, _leastText);
        if (group.Trimmed is { } trimmed && (length == text.Length || trimmed == _blank))
        {
            length = Math.Max(1, text.LastIndexOfAnyExcept(trimmed) + 1);
            text = text[..Math.Min(length, text.Length)];
        }

        var record = output.Extend(_textStart + length + group.Trail.Length);
        if (_textStart > _rdwBytes)
        {
            record[_rdwBytes] = _controls[
                control switch
                {
                    ' ' => 0,
                    '0' => 1,
                    '1' => 2,
                    _ => 3,
                }
            ];
        }

        text.CopyTo(record[_textStart..]);
        if (length > text.Length)
        {
            record[(_textStart + text.Length)..].Fill(_blank);
        }

        if (_rdwBytes > 0)
        {
            group.Trail.CopyTo(record[(_textStart + length)..]);
            Rdw.Write(record);
        }
    }
}
