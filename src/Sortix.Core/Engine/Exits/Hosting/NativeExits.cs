using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using Sortix.DataSets.Records;
using Sortix.Engine.Cobol;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Exits.Hosting;

/// <summary>
/// Exits in COBOL and C, which take the same ten arguments by reference. COBOL's numbers are big-endian, as COMP is on the
/// mainframe and in GnuCOBOL; C's are the machine's own. Memory and libraries are kept until the host process ends.
/// </summary>
internal sealed unsafe class NativeExits
{
    private const byte Blank = (byte)' ';

    /// <summary>Every area has room for the longest record, whatever length the exit declares it with.</summary>
    private const int AreaLength = 32 * 1024;

    private byte* _scratch;
    private delegate* unmanaged<int> _closeCobol;

    public ExitRoutine Load(ExitModule module, out string language)
    {
        var library = Open(module);

        // A COBOL module brings the run-time library that it was built for.
        var isCobol = NativeLibrary.TryGetExport(library, "cob_init", out var start) && module.Language != ExitLanguage.C;
        if (isCobol && _closeCobol is null)
        {
            ((delegate* unmanaged<int, byte**, void>)start)(0, null);
            _closeCobol = (delegate* unmanaged<int>)NativeLibrary.GetExport(library, "cob_tidy");
        }

        if (_scratch is null)
        {
            _scratch = NewArea(Blank);
            Encoding.Latin1.GetBytes(module.Area, new Span<byte>(_scratch, AreaLength));
        }

        language = isCobol ? "COBOL" : "C";
        return new Linkage(EntryOf(library, module), module.Site, isCobol, _scratch, module.Area.Length).Call;
    }

    /// <summary>Closes the files that COBOL exits left open.</summary>
    public void Close()
    {
        if (_closeCobol is not null)
        {
            _closeCobol();
        }
    }

    private static nint Open(ExitModule module)
    {
        try
        {
            return NativeLibrary.Load(module.Path);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // The last line is the system loader's own reason.
            throw module.Failure(error.Message.Trim().Split('\n')[^1], "Build it for this machine, with cobc -m or cc -shared -fPIC.");
        }
    }

    private static nint EntryOf(nint library, ExitModule module)
    {
        var usual = $"{module.Site.Point}exit";
        foreach (var name in (string[])[module.Name, Libcob.SymbolOf(module.Name), usual, Path.GetFileNameWithoutExtension(module.Path)])
        {
            if (NativeLibrary.TryGetExport(library, name, out var entry))
            {
                return entry;
            }
        }

        throw module.Failure(
            $"{module.Path} has no entry {module.Name} or {usual}.",
            "Give the program or function the name that MODS has."
        );
    }

    private static byte* NewArea(byte filler)
    {
        var area = (byte*)NativeMemory.Alloc(AreaLength);
        NativeMemory.Fill(area, AreaLength, filler);
        return area;
    }

    /// <summary>The arguments of one exit.</summary>
    private sealed class Linkage(nint entry, ExitSite site, bool isCobol, byte* scratch, int scratchLength)
    {
        private const int FirstRecord = 0,
            LaterRecord = 4,
            NoRecord = 8;

        private readonly delegate* unmanaged<int*, byte*, byte*, byte*, int*, int*, int*, int*, int*, byte*, int> _entry =
            (delegate* unmanaged<int*, byte*, byte*, byte*, int*, int*, int*, int*, int*, byte*, int>)entry;

        private readonly byte* _record = NewArea(Blank);
        private readonly byte* _returned = NewArea(Blank);
        private readonly byte* _previous = NewArea(Blank);
        private readonly Numbers* _numbers = (Numbers*)NewArea(0);
        private bool _hasBeenCalled;

        public ExitAction Call(ExitCall call)
        {
            var numbers = _numbers;
            call.Record.CopyTo(new Span<byte>(_record, AreaLength));
            call.Previous.CopyTo(new Span<byte>(_previous, AreaLength));
            var whichRecord = _hasBeenCalled ? LaterRecord : FirstRecord;
            numbers->Status = Ordered(call.IsEnd ? NoRecord : whichRecord);
            numbers->RecordLength = Ordered(call.Record.Length);
            numbers->PreviousLength = Ordered(call.Previous.Length);

            // COBOL takes this one as a halfword.
            numbers->ScratchLength = Ordered(isCobol ? scratchLength << 16 : scratchLength);
            _hasBeenCalled = true;

            var code = (ExitAction)_entry(
                &numbers->Status,
                _record,
                _returned,
                _previous,
                &numbers->Unused,
                &numbers->RecordLength,
                &numbers->ReturnedLength,
                &numbers->PreviousLength,
                &numbers->ScratchLength,
                scratch
            );
            return code is ExitAction.Insert or ExitAction.Replace ? call.Return(Returned(), code) : code;
        }

        private int Ordered(int value) => isCobol && BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(value) : value;

        private ReadOnlySpan<byte> Returned()
        {
            var area = new ReadOnlySpan<byte>(_returned, AreaLength);
            if (!site.Output.IsVariable)
            {
                // Where the length is only our guess at a text file's, all that the exit wrote counts, so that none is cut unseen.
                return site.Output.CanWiden
                    ? area[..Math.Max(site.Output.Length, area.LastIndexOfAnyExcept(Blank, (byte)0) + 1)]
                    : area[..site.Output.Length];
            }

            var length = Ordered(_numbers->ReturnedLength);
            return length is > 0 and <= AreaLength - Rdw.Size
                ? area[..length]
                : throw new JobFailedException(
                    MessageId.RecordTooLong,
                    $"The {site.Point} exit gave {length} as the length of a variable record.",
                    "Set the seventh argument to the length without the RDW. In COBOL it is PIC 9(8) COMP, not COMP-5."
                );
        }

        [StructLayout(LayoutKind.Sequential)]
        private struct Numbers
        {
            public int Status;
            public int Unused;
            public int RecordLength;
            public int ReturnedLength;
            public int PreviousLength;
            public int ScratchLength;
        }
    }
}
