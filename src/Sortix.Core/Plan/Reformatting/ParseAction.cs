using System.Buffers;
using Sortix.Fields;

namespace Sortix.Plan.Reformatting;

/// <summary>Something that starts or ends a parsed field: a string, one byte of a set, or a run of them.</summary>
/// <param name="IsKept">It is part of the value (STARTAT, ENDAT).</param>
internal sealed record Delimiter(byte[]? Text, SearchValues<byte>? Set, bool IsKept, bool IsRun = false)
{
    /// <summary>NONBLANK only points at the value, and the search for the end must not pass over that byte.</summary>
    public bool IsMarker { get; init; }
}

/// <summary>One definition of PARSE.</summary>
/// <param name="Target">Where its value goes among the parsed fields; empty for a bare %.</param>
/// <param name="Length">FIXLEN, or 0.</param>
internal sealed record ParsedField(ByteRange Target, int Length, Delimiter[] Starts, Delimiter[] Ends)
{
    /// <summary>ABSPOS, as an offset.</summary>
    public int? MoveTo { get; init; }

    /// <summary>ADDPOS, or SUBPOS as a negative number.</summary>
    public int MoveBy { get; init; }

    /// <summary>PAIR: no delimiter counts between two of these.</summary>
    public byte? Quote { get; init; }
}

/// <summary>PARSE: one pointer runs through the record, and each definition cuts its value from where the last left off.</summary>
/// <param name="PaddedLength">For fixed records, their length: the blanks that pad them are data too.</param>
internal sealed record ParseAction(ParsedField[] Fields, int DataOffset, int PaddedLength, byte Blank);
