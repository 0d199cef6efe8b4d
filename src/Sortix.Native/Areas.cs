namespace Sortix.Native;

// The structures of include/sortix.h, which says what each field means. Callers fill in some of them.
#pragma warning disable CS0649

internal unsafe struct RecordArea
{
    public const int Capacity = 32768;

    public nint Context;
    public int AtEnd;
    public int File;
    public long Length;
    public fixed byte Data[Capacity];
}

internal unsafe struct CallArea
{
    public const int ErrorLength = 256;

    public long Size;
    public delegate* unmanaged<RecordArea*, int> E15;
    public delegate* unmanaged<RecordArea*, int> E32;
    public delegate* unmanaged<RecordArea*, int> E35;
    public delegate* unmanaged<RecordArea*, int> Message;
    public nint Context;
    public long RecordsIn;
    public long RecordsInserted;
    public long RecordsDeleted;
    public long RecordsOut;
    public long Operators;
    public fixed byte Error[ErrorLength];
}

internal unsafe struct OperatorArea
{
    private const int NameLength = 8;
    private const int FigureLength = 32;
    private const int StatisticsLength = 10 * 4 * FigureLength;
    private const int None = -1;

    public fixed byte Name[NameLength];
    public int ReturnCode;
    public int Fields;
    public long Records;
    public long Found;
    public fixed byte Statistics[StatisticsLength];

    public static void Fill(OperatorArea* area, OperatorResult result)
    {
        var figures = result.Statistics.SelectMany(field => new[] { field.Minimum, field.Maximum, field.Average, field.Total });
        PaddedText.Write(result.Name, area->Name, NameLength);
        area->ReturnCode = result.ReturnCode ?? None;
        area->Fields = result.Statistics.Count;
        area->Records = result.Records ?? None;
        area->Found = result.Found ?? None;
        PaddedText.Write(string.Concat(figures.Select(Spell)), area->Statistics, StatisticsLength);
    }

    private static string Spell(Int128? figure)
    {
        if (figure is not { } value)
        {
            return new string('*', FigureLength);
        }

        var sign = value < 0 ? '-' : '+';
        return sign + $"{Int128.Abs(value)}".PadLeft(FigureLength - 1, '0');
    }
}
