namespace Sortix.Messages;

// INREC, OUTREC, the reformatting operands of OUTFIL, and symbols.
internal sealed partial record MessageId
{
    public static readonly MessageId UnknownReformatOperand = new("ICE104A", "INREC or OUTREC has an unknown operand.", WerSyntax);
    public static readonly MessageId ConflictingReformatOperands = new(
        "ICE107A",
        "Operands of INREC or OUTREC are repeated, missing or in conflict.",
        WerSyntax
    );
    public static readonly MessageId BadItem = new("ICE111A", "An item of BUILD or OVERLAY is not valid.", WerSyntax);
    public static readonly MessageId InconsistentReformat = new("ICE126A", "An item does not suit the record format or the other items.");
    public static readonly MessageId NoMatch = new("ICE212A", "A field matches nothing in CHANGE, and there is no NOMATCH.");
    public static readonly MessageId OnlyForOutfil = new("ICE215A", "Only OUTFIL can do this.");
    public static readonly MessageId ColumnInRdw = new("ICE241A", "OVERLAY or PUSH would write over the record descriptor word.");
    public static readonly MessageId BadParse = new("ICE243A", "A parsed field's definition is not valid.", WerSyntax);
    public static readonly MessageId ParsedTwice = new("ICE244A", "A parsed field is defined twice in the deck.");
    public static readonly MessageId ParsedNotDefined = new("ICE245A", "A parsed field is used where its definition does not reach.");
    public static readonly MessageId RdwMissing = new("ICE251A", "A BUILD of variable records does not start with the RDW.", "WER235A");
    public static readonly MessageId BadPush = new("ICE259A", "An item of PUSH is not valid.", WerSyntax);
    public static readonly MessageId BadFindRep = new("ICE260A", "An operand of FINDREP is not valid.", WerSyntax);
    public static readonly MessageId FindRepOverrun = new("ICE261A", "FINDREP pushed data past the end of the record.");
    public static readonly MessageId SymnamesEmpty = new("ICE271I", "SYMNAMES defines no symbols.");
    public static readonly MessageId BadSymbol = new("ICE272A", "A symbol's name or value is not valid.");
    public static readonly MessageId SymbolTooLong = new("ICE273A", "A symbol's name or value is too long.");
    public static readonly MessageId NextPositionTooLarge = new("ICE274A", "The position that * stands for is past 32752.");
    public static readonly MessageId SymbolTwice = new("ICE275A", "A symbol is defined twice.");
    public static readonly MessageId ReservedWord = new("ICE276A", "A reserved word cannot be a symbol.");
    public static readonly MessageId SymnamesErrors = new("ICE279A", "SYMNAMES has errors.");
    public static readonly MessageId InvalidDate = new("ICE288I", "Some dates are not valid, and became asterisks.");
    public static readonly MessageId BadArithmetic = new(
        "SRX030A",
        "Under --dialect syncsort, a division by zero or a result past 31 digits."
    );
    public static readonly MessageId DigitsLost = new(
        "SRX031I",
        "A number did not fit, and lost high digits or its minus sign, as on z/OS."
    );
    public static readonly MessageId TextPushedOff = new("SRX032I", "JFY or SQZ pushed text off the end of its field, as on z/OS.");
    public static readonly MessageId DividedByZero = new("SRX033I", "A division by zero gave 0, as on z/OS.");
}
