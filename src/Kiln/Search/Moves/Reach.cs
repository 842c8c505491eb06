namespace Kiln.Search.Moves;

/// <summary>Where a move looks for its other batch or its new place.</summary>
internal enum Reach
{
    /// <summary>Around the operation's present time.</summary>
    Near,

    /// <summary>Around a time that suits the operation: when it is ready, just before it is due, or any time between.</summary>
    Far,

    /// <summary>Where operations of the same family and a like duration are.</summary>
    Alike,
}
