using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Exits.Hosting;

/// <summary>The file of an exit, with all that the host process must know to call it.</summary>
/// <param name="Area">What the scratch area holds at first.</param>
internal sealed record ExitModule(string Name, string Path, ExitLanguage Language, ExitSite Site, string Area)
{
    private const int UsualAreaLength = 256;

    private static readonly string[] RexxEndings = [".rexx", ".rex", ""];

    private static string LibraryEnding =>
        OperatingSystem.IsWindows() ? ".dll"
        : OperatingSystem.IsMacOS() ? ".dylib"
        : ".so";

    /// <summary>The deck's language only says what to look for first, so that a rewritten exit needs no change to the deck.</summary>
    public static ExitModule Find(ExitPlan plan, LibraryExit member)
    {
        // A bare name is how an exec comes out of a PDS, but also how a load module does.
        string[] endings = member.Language == ExitLanguage.Rexx ? [.. RexxEndings, LibraryEnding] : [LibraryEnding, .. RexxEndings[..^1]];
        var path = (
            from folder in member.Folders
            from ending in endings
            from name in (string[])[member.Name, member.Name.ToLowerInvariant()]
            select Disk.Absolute(System.IO.Path.Join(folder, name + ending))
        ).FirstOrDefault(Disk.SeemsFile);
        if (path is null)
        {
            throw NotFound(plan, member, member.Name + endings[0]);
        }

        var ofLibrary = member.Language == ExitLanguage.C ? ExitLanguage.C : ExitLanguage.Unstated;
        var language = path.EndsWith(LibraryEnding, StringComparison.Ordinal) ? ofLibrary : ExitLanguage.Rexx;
        return new ExitModule(member.Name, path, language, plan.Site, plan.Area ?? new string(' ', UsualAreaLength));
    }

    public static ExitModule Read(BinaryReader reader)
    {
        var name = reader.ReadString();
        var path = reader.ReadString();
        var language = (ExitLanguage)reader.ReadByte();
        return new ExitModule(
            name,
            path,
            language,
            new ExitSite((ExitPoint)reader.ReadByte(), ReadLayout(), ReadLayout())
            {
                TranslatedPage = reader.ReadInt32() is > 0 and var page ? page : null,
                Blank = reader.ReadByte(),
                HasNoDataSet = reader.ReadBoolean(),
            },
            reader.ReadString()
        );

        RecordLayout ReadLayout() => new(reader.ReadBoolean(), reader.ReadInt32()) { CanWiden = reader.ReadBoolean() };
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Name);
        writer.Write(Path);
        writer.Write((byte)Language);
        writer.Write((byte)Site.Point);
        foreach (var layout in (ReadOnlySpan<RecordLayout>)[Site.Input, Site.Output])
        {
            writer.Write(layout.IsVariable);
            writer.Write(layout.Length);
            writer.Write(layout.CanWiden);
        }

        writer.Write(Site.TranslatedPage ?? 0);
        writer.Write(Site.Blank);
        writer.Write(Site.HasNoDataSet);
        writer.Write(Area);
    }

    public JobFailedException Failure(string why, string? hint = null) =>
        new(MessageId.ExitCannotRun, $"The {Site.Point} exit {Name} cannot run: {why}", hint);

    private static JobFailedException NotFound(ExitPlan plan, LibraryExit member, string file) =>
        new(
            MessageId.ExitNotFound,
            $"EXIT {member.Name} NOT FOUND: "
                + (
                    member.Folders.IsEmpty
                        ? $"the command line names no folder to load the {plan.Site.Point} exit from."
                        : $"there is no {file} in {string.Join(" or ", member.Folders)}."
                ),
            $"Name the folder that holds {file} with --exitlib DIR or, outside JCL, with --dd {member.LibraryDd}=DIR."
                + (
                    member.Language == ExitLanguage.Unstated
                        ? " An assembler exit cannot run here: write it again in COBOL, C or REXX."
                        : ""
                )
        );
}
