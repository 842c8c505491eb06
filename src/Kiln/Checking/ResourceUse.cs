namespace Kiln;

/// <summary>A stretch of time in which a machine or a job holds some of a shared resource.</summary>
/// <param name="Resource">The resource's id.</param>
/// <param name="From">The first instant.</param>
/// <param name="To">The end, which is not included.</param>
/// <param name="Amount">How much is held.</param>
/// <param name="Holder">The id of the machine or the job.</param>
public readonly record struct ResourceUse(string Resource, decimal From, decimal To, decimal Amount, string Holder);
