namespace Kiln;

/// <summary>A part of an order that a schedule plans as a job of its own.</summary>
/// <param name="Job">The name under which its steps appear in the batches, such as <c>A#2</c>.</param>
/// <param name="Order">The order's id.</param>
/// <param name="Quantity">How many of the order's pieces it has.</param>
public readonly record struct JobLot(string Job, string Order, decimal Quantity);
