using System.Runtime.InteropServices;
using Sortix.Messages;

namespace Sortix.Engine.Cobol;

/// <summary>GnuCOBOL's run-time library, as the module in this process has brought it.</summary>
internal static unsafe class Libcob
{
    // The codes of COBOL's EC-I-O exceptions.
    private const int AtEnd = 0x0501;
    private const int EndOfPage = 0x0502;
    private const int OfImplementor = 0x0505;
    private const int InvalidKey = 0x0506;
    private const int LogicError = 0x0508;
    private const int PermanentError = 0x0509;

    private static Functions* _functions;

    public static string? Version => VersionOf(_functions->Module);

    /// <summary>Whether the library that a module brings lays its structures out as we declare them.</summary>
    public static bool IsKnown(nint module) => VersionOf(module) is ['3', '.', '1' or '2', '.', ..];

    /// <summary>Starts the library, which must be known.</summary>
    public static void Start(nint module, string path)
    {
        if (!IsKnown(module))
        {
            var version = VersionOf(module);
            throw new JobFailedException(
                MessageId.ModuleCannotRun,
                version is null ? $"{path} is no module of GnuCOBOL 3.1 or 3.2." : $"{path} runs on GnuCOBOL {version}, not 3.1 or 3.2.",
                "Build it with the cobc -m of one of those, or as a command for --program."
            );
        }

        _functions = (Functions*)NativeMemory.AllocZeroed((nuint)sizeof(Functions));
        _functions->Module = module;
        ((delegate* unmanaged<int, byte**, void>)Export("cob_init"))(0, null);
        _functions->Global = ((delegate* unmanaged<CobGlobal*>)Export("cob_get_global_ptr"))();
        _functions->GetInt = (delegate* unmanaged<CobField*, int>)Export("cob_get_int");
        _functions->SetInt = (delegate* unmanaged<CobField*, int, void>)Export("cob_set_int");
        _functions->SetException = (delegate* unmanaged<int, void>)Export("cob_set_exception");
    }

    /// <summary>How many arguments the latest CALL has passed.</summary>
    public static ref int ArgumentCount => ref _functions->Global->ArgumentCount;

    /// <summary>The running program was compiled with <c>-fsign=EBCDIC</c>.</summary>
    public static bool HasEbcdicSigns => _functions->Global->Module->HasEbcdicSigns != 0;

    /// <summary>libcob's own definition, whether or not the <see cref="Seam"/> has one too.</summary>
    public static nint Export(string name) => NativeLibrary.GetExport(_functions->Module, name);

    /// <summary>cobc writes the national characters of a program's name in hexadecimal.</summary>
    public static string SymbolOf(string program) =>
        string.Concat(program.Select(letter => letter is '@' or '#' or '$' ? $"_{(int)letter:X2}" : $"{letter}"));

    public static int GetInt(CobField* field) => _functions->GetInt(field);

    public static void SetInt(CobField* field, int value) => _functions->SetInt(field, value);

    /// <summary>Sets FILE STATUS, and the exception by which the program chooses AT END, INVALID KEY or a declarative.</summary>
    /// <param name="field">The FILE STATUS item; null if there is none.</param>
    public static void SaveStatus(CobFile* file, CobField* field, int status)
    {
        _functions->Global->ErrorFile = file;
        file->Status[0] = (byte)('0' + (status / 10));
        file->Status[1] = (byte)('0' + (status % 10));
        if (field is not null)
        {
            *(short*)field->Data = *(short*)file->Status;
        }

        if (status < 10)
        {
            _functions->Global->ExceptionCode = 0;
            return;
        }

        Raise(
            (status / 10) switch
            {
                1 => AtEnd,
                2 => InvalidKey,
                3 => PermanentError,
                4 => LogicError,
                _ => OfImplementor,
            }
        );
    }

    public static void RaiseEndOfPage() => Raise(EndOfPage);

    private static string? VersionOf(nint module) =>
        NativeLibrary.TryGetExport(module, "libcob_version", out var ask)
            ? Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)ask)())
            : null;

    /// <summary>libcob takes an exception by its place in a table, which differs between versions. Its code does not.</summary>
    private static void Raise(int code)
    {
        ref var id = ref _functions->InputOutputExceptions[code & 0xF];
        while (id == 0 || !Raises(id, code))
        {
            id++;
        }
    }

    private static bool Raises(int id, int code)
    {
        _functions->SetException(id);
        return _functions->Global->ExceptionCode == code;
    }

    /// <summary>The start of libcob's <c>cob_global</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct CobGlobal
    {
        public CobFile* ErrorFile;
        public CobModule* Module;
        private fixed long _pointers[13];
        public int ExceptionCode;
        public int ArgumentCount;
    }

    /// <summary>The start of libcob's <c>cob_module</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct CobModule
    {
        private fixed long _pointers[12];
        private fixed int _numbers[7];
        public byte HasEbcdicSigns;
    }

    /// <summary>Behind one pointer, since each static field costs every command time at start-up.</summary>
    private struct Functions
    {
        public nint Module;
        public CobGlobal* Global;
        public delegate* unmanaged<CobField*, int> GetInt;
        public delegate* unmanaged<CobField*, int, void> SetInt;
        public delegate* unmanaged<int, void> SetException;
        public fixed int InputOutputExceptions[16];
    }
}
