using Sortix.Tools.Convert.Schemas;
using Sortix.Tools.Show;
using Sortix.Tools.Show.Printers;

namespace Sortix.Tools.Convert.Writing;

/// <summary>The steps of a line of CSV or JSON. Their flags are the parts of the schema.</summary>
internal static class LineSteps
{
    /// <param name="columns">Those of the schema that the view has, in its order.</param>
    public static List<LineStep> OfCsv(Schema schema, ImmutableArray<int> columns, DelimitedView view)
    {
        var steps = new List<LineStep>();
        foreach (var (index, column) in columns.Index())
        {
            var lead = view.Leads[index];
            var part = schema.Columns[column].Part;
            steps.AddRange(part == Part.Whole ? [new(lead, index)] : [new(lead), new("", index) { When = part }]);
        }

        return [.. steps, new(view.LineEnd)];
    }

    /// <summary>A table is an array of the entries that are there, and any other value that is not there is null.</summary>
    /// <param name="view">It has all of the schema's columns.</param>
    public static List<LineStep> OfJson(Schema schema, DelimitedView view)
    {
        var steps = new List<LineStep>();
        AddObject("", schema.Members, Part.Whole);
        steps[^1] = new(view.LineEnd);
        return steps;

        void AddObject(string lead, ImmutableArray<Member> members, int part)
        {
            foreach (var (index, member) in members.Index())
            {
                Add((index == 0 ? $"{lead}{{" : ",") + JsonLinesView.Key(member.Name), member, part);
            }

            steps.Add(new("}") { When = part });
        }

        void Add(string lead, Member member, int part)
        {
            if (member is TableMember table)
            {
                AddArray(lead, table, part);
                return;
            }

            var column = ((ValueMember)member).Column;
            var own = schema.Columns[column].Part;
            steps.Add(new(lead, column, view.Fields[column].IsInCharset) { When = own });
            if (own != part)
            {
                steps.Add(new($"{lead}null") { When = part, Unless = own });
            }
        }

        void AddArray(string lead, TableMember table, int part)
        {
            steps.Add(new($"{lead}[") { When = part });
            foreach (var (index, entry) in table.Entries.Index())
            {
                if (table.HasGroups)
                {
                    AddObject(index == 0 ? "" : ",", entry.Members, entry.Part);
                }
                else
                {
                    Add(index == 0 ? "" : ",", entry.Members[0], entry.Part);
                }
            }

            steps.Add(new("]") { When = part });
        }
    }
}
