namespace Kiln.Planning;

/// <inheritdoc cref="Link"/>
public sealed record ShopLink
{
    /// <summary>A link that lets one step start only when another has ended.</summary>
    public ShopLink(LinkEnd from, LinkEnd to)
    {
        From = from;
        To = to;
    }

    /// <summary>The order and its earlier step. Without a number, that is its last.</summary>
    public LinkEnd From { get; init; }

    /// <summary>The order and its later step. Without a number, that is its first.</summary>
    public LinkEnd To { get; init; }

    /// <inheritdoc cref="Link.MinWait"/>
    public Length MinWait { get; init; }

    /// <inheritdoc cref="Link.MaxWait"/>
    public Length? MaxWait { get; init; }

    internal static ShopLink Of(Link link) => new(link.From, link.To) { MinWait = link.MinWait, MaxWait = link.MaxWait };

    internal Link ToModel(Timeline timeline) => new(From, To) { MinWait = timeline.Of(MinWait), MaxWait = timeline.Of(MaxWait) };
}
