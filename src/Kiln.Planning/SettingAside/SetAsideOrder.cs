namespace Kiln.Planning;

/// <summary>An order that a plan leaves out, so that the others can have one.</summary>
/// <param name="Order">The order's id.</param>
/// <param name="Reason">Why it cannot be planned, in one or more sentences.</param>
public sealed record SetAsideOrder(string Order, string Reason)
{
    /// <summary>The order and the reason, as reports give them.</summary>
    public override string ToString() => $"Order {Order} is set aside. {Reason}";
}
