using System.Collections.Concurrent;
using Sortix.Messages;

namespace Sortix.Fields.Collation;

/// <summary>The order of one language. Each is opened once and lasts as long as the process, so that plans need not be disposed.</summary>
internal sealed class Collator
{
    private static readonly ConcurrentDictionary<string, Collator?> Opened = [];

    private readonly Icu _icu;
    private readonly nint _handle;

    private Collator(Icu icu, nint handle)
    {
        _icu = icu;
        _handle = handle;
    }

    /// <summary>The Unicode Collation Algorithm's own order, which favours no language.</summary>
    public static Collator Root => Open("", Icu.Installed)!;

    public string Source => $"ICU {_icu.Version}";

    /// <param name="locale">Such as <c>fr_CA</c>.</param>
    /// <param name="icu">Null where it is not installed.</param>
    /// <returns>Null if there is no such locale.</returns>
    public static Collator? Open(string locale, Icu? icu) =>
        icu is null
            ? throw new JobFailedException(
                MessageId.IcuMissing,
                "LOAD FAILED FOR LOCALE PROCESSING: LOCALE and the UTF formats need the ICU library, which is not installed.",
                "Install the system's libicu package (icu-libs on Alpine). To order by bytes, give LOCALE=NONE and the format CH or BI."
            )
            : Opened.GetOrAdd(locale, _ =>
                (locale.Length == 0 || icu.Knows(locale.Split('_', '-')[0])) && icu.OpenCollator(locale) is { } handle
                    ? new Collator(icu, handle)
                    : null
            );

    /// <inheritdoc cref="Icu.WriteSortKey"/>
    public int WriteSortKey(ReadOnlySpan<char> text, Span<byte> key) => _icu.WriteSortKey(_handle, text, key);
}
