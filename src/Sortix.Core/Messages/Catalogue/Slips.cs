namespace Sortix.Messages;

// What is legal, and seldom what was meant.
internal sealed partial record MessageId
{
    public static readonly MessageId LengthNotRecorded = new(
        "SRX790I",
        "Nothing in or beside a binary output says how long its records are. Only a terminal is told."
    );
    public static readonly MessageId CodePageOfText = new("SRX791I", "An output has a CODEPAGE, and is written as text, not in EBCDIC.");
    public static readonly MessageId ConstantCondition = new("SRX792I", "A condition, or a part of one, is always true or always false.");
}
