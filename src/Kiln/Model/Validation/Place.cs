namespace Kiln.Validation;

/// <summary>An item of a problem, such as <c>jobs[3].operations[0]</c>. It becomes text only when there is something to report.</summary>
internal readonly record struct Place(string List, int Index = -1, string? InnerList = null, int InnerIndex = -1)
{
    public Place Inner(string list, int index) => this with { InnerList = list, InnerIndex = index };

    /// <summary>The path of one of the item's keys, or of the item itself if the key is empty.</summary>
    public string Path(string key = "") =>
        List + (Index < 0 ? "" : $"[{Index}]") + (InnerList is null ? "" : $".{InnerList}[{InnerIndex}]") + (key == "" ? "" : $".{key}");
}
