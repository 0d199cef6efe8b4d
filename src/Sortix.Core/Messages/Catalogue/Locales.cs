namespace Sortix.Messages;

// LOCALE, and the Unicode formats.
internal sealed partial record MessageId
{
    public static readonly MessageId UnknownLocale = new("ICE714A", "No locale has that name.");
    public static readonly MessageId LocaleConflict = new("ICE715A", "LOCALE cannot be used with CHALT or INREC.");
    public static readonly MessageId BadKeyCharacter = new("ICE716A", "A key that is collated as text holds bytes that are no character.");
    public static readonly MessageId BadComparedCharacter = new(
        "ICE721A",
        "A field or constant that is compared as text holds bytes that are no character."
    );
    public static readonly MessageId LocaleUsed = new("ICE722I", "The locale whose order CH fields have.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId IcuMissing = new("ICE726A", "The ICU library, which knows the order of languages, is not installed.");
    public static readonly MessageId CollationKeyTooLong = new(
        "SRX370A",
        "A field's characters expand to more than the room that its key has."
    );
    public static readonly MessageId CollationNotice = new(
        "SRX371I",
        "COLLKEY, or a locale's name, asks for something that is taken from elsewhere."
    );
}
