namespace Sortix.Plan;

/// <summary>A part of a plan that a record passes, and that explanations and traces show as one step.</summary>
internal interface IPlanStep;
