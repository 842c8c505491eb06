namespace Kiln.Formats;

/// <summary>The part of an order that one job stands for: all of it, unless the order was split.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Order">The order's id.</param>
/// <param name="Quantity">How many of the order's pieces the job holds; null if the order states none and was not split.</param>
public sealed record Lot(string Job, string Order, decimal? Quantity);
