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
