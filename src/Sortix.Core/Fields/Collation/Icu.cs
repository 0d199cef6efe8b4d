using System.Runtime.InteropServices;
using System.Text;

namespace Sortix.Fields.Collation;

/// <summary>The few functions of the system's ICU library that collation and some code pages need. It is loaded only then.</summary>
internal sealed unsafe class Icu
{
    /// <summary>From release 53, threads can share a collator.</summary>
    private const int OldestRelease = 53;
    private const int NewestRelease = 110;
    private const int NormalizationMode = 4;
    private const int On = 17;

    private static readonly Lazy<Icu?> Loaded = new(() => Candidates().Select(TryLoad).FirstOrDefault(icu => icu is not null));

    private readonly nint _library;
    private readonly string _suffix;
    private readonly delegate* unmanaged<nint, char*, int, byte*, int, int> _getSortKey;

    private Icu(nint library, string suffix)
    {
        _library = library;
        _suffix = suffix;
        _getSortKey = (delegate* unmanaged<nint, char*, int, byte*, int, int>)Function("ucol_getSortKey");
    }

    /// <summary>Null where the system has no ICU.</summary>
    public static Icu? Installed => Loaded.Value;

    public string Version
    {
        get
        {
            var parts = stackalloc byte[4];
            ((delegate* unmanaged<byte*, void>)Function("u_getVersion"))(parts);
            return $"{parts[0]}.{parts[1]}";
        }
    }

    /// <summary>Whether ICU has a locale in the language. It would open a collator for any name, and fall back in silence.</summary>
    public bool Knows(string language)
    {
        var nameOf = (delegate* unmanaged<int, nint>)Function("uloc_getAvailable");
        return Enumerable
            .Range(0, ((delegate* unmanaged<int>)Function("uloc_countAvailable"))())
            .Any(index => Marshal.PtrToStringUTF8(nameOf(index))?.Split('_')[0] == language);
    }

    /// <summary>Opens a collator for which a letter is equal to its decomposed form.</summary>
    /// <returns>Null if ICU refuses the name.</returns>
    public nint? OpenCollator(string locale)
    {
        var status = 0;
        fixed (byte* name = Encoding.UTF8.GetBytes(locale + '\0'))
        {
            var collator = ((delegate* unmanaged<byte*, int*, nint>)Function("ucol_open"))(name, &status);
            ((delegate* unmanaged<nint, int, int, int*, void>)Function("ucol_setAttribute"))(collator, NormalizationMode, On, &status);
            return status > 0 ? null : collator;
        }
    }

    /// <returns>The length of the whole key, which ends in its only zero byte. It may be more than there was room for.</returns>
    public int WriteSortKey(nint collator, ReadOnlySpan<char> text, Span<byte> key)
    {
        fixed (char* characters = text)
        fixed (byte* bytes = key)
        {
            return _getSortKey(collator, characters, text.Length, bytes, key.Length);
        }
    }

    public nint Function(string name) => NativeLibrary.GetExport(_library, name + _suffix);

    /// <summary>ICU puts its release in the names of its files and functions, except where it is part of the system.</summary>
    private static IEnumerable<(string File, string Suffix)> Candidates() =>
        OperatingSystem.IsWindows() ? [("icu.dll", "")]
        : OperatingSystem.IsMacOS() ? [("/usr/lib/libicucore.dylib", "")]
        : Enumerable
            .Range(OldestRelease, NewestRelease - OldestRelease + 1)
            .Reverse()
            .Select(release => ($"libicui18n.so.{release}", $"_{release}"));

    private static Icu? TryLoad((string File, string Suffix) candidate)
    {
        if (!NativeLibrary.TryLoad(candidate.File, out var library))
        {
            return null;
        }

        // Some distributions build it with plain function names.
        var suffix = Array.Find([candidate.Suffix, ""], ending => NativeLibrary.TryGetExport(library, $"ucol_open{ending}", out _));
        return suffix is null ? null : new Icu(library, suffix);
    }
}
