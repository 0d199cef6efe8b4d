namespace Sortix.Languages.Unisys.Gsort;

/// <summary>Reads a line with F in column 6.</summary>
internal static class FieldReader
{
    private const int LastEntryColumn = 39;

    /// <param name="previous">The key line before it in its set, if any.</param>
    /// <returns>Null for a line that the job takes as a comment.</returns>
    public static FieldSpec? Read(Columns line, Header header, FieldSpec? previous)
    {
        var role = (FieldRole)line.Letter(7, "DNOFS", "the field type");
        return role switch
        {
            FieldRole.Normal or FieldRole.Opposite => Key(line, role, header),
            FieldRole.Forced => Force(line, previous),
            _ when header.Job == GsortJob.Addresses => null,
            _ => Data(line, role, header.Job),
        };
    }

    private static FieldSpec Key(Columns line, FieldRole role, Header header)
    {
        var type = (DataType)line.Letter(8, "CZDPU", "the data type of a key");
        var key = new FieldSpec(role, type, line.Field(9, type), line.At(1)) { IsMarked = line.Letter(20, " A", "the ALTSEQ mark") == 'A' };
        line.NoteUnused(17, 19);
        line.NoteUnused(21, LastEntryColumn);
        if (key.IsMarked && header.Collation is not ('F' or 'S'))
        {
            line.Warn(20, "A has no effect without F in column 26 of the header.");
        }

        return key;
    }

    private static FieldSpec Force(Columns line, FieldSpec? previous)
    {
        var isConditional = !line.IsBlank(9, 17);
        var type = (DataType)line.Letter(8, isConditional ? "CZD" : "CZD ", "the data type of a force");
        var force = new FieldSpec(FieldRole.Forced, type, isConditional ? line.Field(9, type) : null, line.At(1))
        {
            Sought = line[17],
            Forced = line[18],
            Continues = line[19] != ' ',
        };
        if (force.Field?.Length > 1)
        {
            line.Fail(9, "A force tests one byte.");
        }
        else if (force.Continues && !isConditional && previous is not { Role: FieldRole.Forced, Field: not null })
        {
            line.Fail(19, "A force-all must follow a conditional force.");
        }
        else if (force.Continues && previous is null or { Continues: true, Field: null })
        {
            line.Fail(19, previous is null ? "There is no key for this force to continue." : "No force can continue a force-all.");
        }

        line.NoteUnused(20, LastEntryColumn);
        return force;
    }

    /// <summary>Outside SORTRS, an S line is a D line.</summary>
    private static FieldSpec Data(Columns line, FieldRole role, GsortJob job)
    {
        var type = (DataType)line.Letter(8, "CZDPUV", "the data type");
        var data = new FieldSpec(job == GsortJob.Totals ? role : FieldRole.Data, type, null, line.At(1));
        if (type == DataType.Constant)
        {
            line.NoteUnused(9, role == FieldRole.Summed ? 16 : 17);
            line.NoteUnused(19, LastEntryColumn);
            return data with { Sought = line[17] == ' ' ? '*' : line[17], Forced = line[18] };
        }

        var field = line.Field(9, type);
        var length = (data.Role == FieldRole.Summed ? line.Number(20, 22, type.MostBytes(), "the length of the total") : null)
            ?? field.Length;
        if (length < field.Length)
        {
            line.Fail(20, $"The total cannot be shorter than the {field.Length} bytes of its field.");
        }

        line.NoteUnused(17, data.Role == FieldRole.Summed ? 19 : 22);
        line.NoteUnused(23, LastEntryColumn);
        return data with { Field = field, TotalLength = length };
    }
}
