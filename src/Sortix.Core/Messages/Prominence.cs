namespace Sortix.Messages;

/// <summary>What a line of the listing is to a person at a terminal, who is spared most of it. A listing has every line.</summary>
internal enum Prominence
{
    /// <summary>An error, a result that was asked for, or word of something lost, cut, unused or guessed in doubt.</summary>
    Shown,

    /// <summary>It only says that things went as the deck has them.</summary>
    Routine,

    /// <summary>It names a job's step, and is shown ahead of whatever that step has to show.</summary>
    Step,

    /// <summary>A card of an operator or a command, likewise.</summary>
    Card,
}

internal sealed partial record MessageId
{
    /// <summary>A message is shown unless it is named here, so that a new one cannot be missed.</summary>
    public Prominence Prominence =>
        Code switch
        {
            "SRX208I" => Prominence.Step,

            // The deck, the course of the run, and its end.
            "ICE000I" or "ICE052I" or "ICE143I" or "ICE200I" or "SRX450I" or "SRX741I" => Prominence.Routine,

            // Attributes and settings.
            "ICE088I" or "ICE090I" or "ICE091I" or "ICE168I" or "ICE201I" or "ICE210I" or "ICE419I" or "ICE722I" or "SRX301I" =>
                Prominence.Routine,

            // Counts, which the closing line sums up.
            "ICE054I" or "ICE055I" or "ICE227I" or "ICE228I" or "ICE421I" or "ICE628I" or "ICE638I" or "SRX042I" => Prominence.Routine,

            // The course of ICETOOL.
            "ICE600I" or "ICE601I" or "ICE602I" or "ICE603I" or "ICE606I" or "ICE612I" => Prominence.Routine,
            "ICE627I" or "ICE630I" or "ICE632I" or "ICE643I" or "ICE655I" => Prominence.Routine,
            _ => Prominence.Shown,
        };
}
