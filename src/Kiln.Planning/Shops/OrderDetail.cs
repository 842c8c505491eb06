namespace Kiln.Planning;

/// <summary>Something that the user says of an order, such as its customer. It changes no plan, and is printed on the load lists.</summary>
/// <param name="Name">The heading of its column.</param>
/// <param name="Text">What it says.</param>
public sealed record OrderDetail(string Name, string Text)
{
    /// <summary>The heading of its column.</summary>
    public string Name { get; init => field = Arguments.NotNull(value); } = Arguments.NotNull(Name);

    /// <summary>What it says.</summary>
    public string Text { get; init => field = Arguments.NotNull(value); } = Arguments.NotNull(Text);
}
