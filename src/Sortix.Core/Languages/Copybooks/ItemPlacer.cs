using Sortix.Messages;

namespace Sortix.Languages.Copybooks;

/// <summary>Gives the items of a copybook's records their offsets and lengths, by the rules of IBM's compiler.</summary>
internal sealed class ItemPlacer(ItemFinder finder, DiagnosticBag diagnostics)
{
    private const int LongestRecord = 999_999_999;

    /// <summary>Whether a comma is the decimal point in a picture that does not show which is.</summary>
    public bool HasDecimalComma { get; init; }

    public void PlaceRecord(DataItem record)
    {
        foreach (var item in record.Family.Where(item => item.Entry.Level is not (0 or EntrySyntax.RenamesLevel)))
        {
            ChooseStorage(item);
        }

        Place(record, 0);
        foreach (var alias in record.Children.Where(child => child.Entry.Level == EntrySyntax.RenamesLevel))
        {
            Rename(alias);
        }
    }

    private static IEnumerable<DataItem> Members(DataItem group) =>
        group.Children.Where(child => child.Entry.Level != EntrySyntax.RenamesLevel);

    private static int Boundary(DataItem item) =>
        item.Storage is { } storage && item.Lineage.Any(holder => holder.Entry.IsSynchronized) ? storage.Boundary : 1;

    private static long RoundUp(long value, int boundary) => (value + boundary - 1) / boundary * boundary;

    /// <summary>An elementary item takes USAGE and SIGN from the nearest entry above it that has them.</summary>
    private void ChooseStorage(DataItem item)
    {
        if (item.Count == 0)
        {
            Refuse(item, $"{item} must occur at least once.");
        }

        var text = item.Entry.Picture;
        var picture = text is null ? null : Picture.Parse(text, HasDecimalComma, item.Entry.IsBlankWhenZero);
        if (text is not null && (picture is null || Members(item).Any()))
        {
            Refuse(item, picture is null ? $"{text} is not a picture." : $"{item} has items under it, so it cannot have a picture.");
        }
        else if (!Members(item).Any())
        {
            var usage = item.Lineage.Select(holder => holder.Entry.Usage).FirstOrDefault(stated => stated is not null);
            var sign = item.Lineage.Select(holder => holder.Entry.Sign).FirstOrDefault(stated => stated is not null);
            item.Picture = picture;
            item.Storage = Storage.Of(usage ?? picture?.ImpliedUsage ?? Usage.Display, picture, sign);
            if (item.Storage is null)
            {
                var fault = text is null ? "has no picture, and no items under it" : $"has a picture that does not suit its usage";
                Refuse(item, $"{item} {fault}.");
            }

            NoteDifference(item, item.Storage?.GnuCobolDifference);
        }
    }

    /// <param name="next">The offset of the first free byte.</param>
    /// <returns>The offset past the item's last occurrence.</returns>
    private int Place(DataItem item, int next)
    {
        // Slack bytes go straight after the elementary item before them, so a group never starts with any.
        item.Offset = (int)RoundUp(next, Boundary(item.Family.FirstOrDefault(member => member.Storage is not null) ?? item));
        if (item.Offset > next && item.Storage is null)
        {
            NoteDifference(item, "counts the slack bytes ahead of a group's first item as part of the group");
        }
        else if (Boundary(item) == 4 && item.Storage!.Length == 8 && item.Offset % 8 != 0)
        {
            NoteDifference(item, "aligns a synchronized item of 8 bytes to 8, not to 4");
        }

        long length = item.Storage?.Length ?? (PlaceMembers(item) - item.Offset);
        if (item.Entry.Occurs is not null)
        {
            // Each occurrence is padded so that the next is aligned as the first is.
            var padded = RoundUp(length, item.Family.Max(Boundary));
            NoteDifference(item, padded > length ? "puts the slack bytes of each occurrence ahead of its last item" : null);
            length = padded;
        }

        if (item.Offset + (length * item.Count) > LongestRecord)
        {
            Refuse(item, $"{item} ends past byte {LongestRecord}, the limit for a record in COBOL.");
            return item.Offset;
        }

        item.Length = (int)length;
        return item.Offset + (item.Length * item.Count);
    }

    private int PlaceMembers(DataItem group)
    {
        var end = group.Offset;
        DataItem? redefined = null;
        var namesOfArea = new HashSet<string?>();
        foreach (var member in Members(group))
        {
            if (member.Entry.Redefines is not { } name)
            {
                redefined = null;
                namesOfArea = [];
            }
            else if (!namesOfArea.Contains(name.ToUpperInvariant()) && (redefined is not null || group.Entry.Level > 0))
            {
                Refuse(member, $"{member} redefines {name}, which is not the item before it at its level.");
            }

            end = Math.Max(end, Place(member, redefined?.Offset ?? end));
            redefined ??= member;
            namesOfArea.Add(member.Entry.Name?.ToUpperInvariant());
        }

        return end;
    }

    private void Rename(DataItem alias)
    {
        var ends = alias.Entry.Renames.Select(names => finder.Find(names, alias).Take(2).ToList()).ToList();
        var (first, last) = ends is [[_]] or [[_], [_]] ? (ends[0][0], ends[^1][0]) : (null, null);
        if (first is null || last is null || last.Offset + last.Length <= first.Offset)
        {
            Refuse(alias, "RENAMES names one item of its record, or two in order with THRU between them.");
            return;
        }

        alias.Offset = first.Offset;
        alias.Length = last.Offset + last.Length - first.Offset;
        alias.Storage = first == last ? first.Storage : null;
        alias.Picture = first == last ? first.Picture : null;
    }

    private void NoteDifference(DataItem item, string? difference)
    {
        if (difference is not null)
        {
            diagnostics.Add(MessageId.GnuCobolDiffers, item.Entry.Location, $"{item} is laid out as on z/OS. GnuCOBOL {difference}.");
        }
    }

    private void Refuse(DataItem item, string text) => diagnostics.Add(MessageId.BadDataItem, item.Entry.Location, text);
}
