namespace Kiln.Bounds.Lagrangian;

/// <summary>What a part adds to an objective that is a sum over the parts.</summary>
internal interface IPartCost
{
    /// <summary>The cost of beginning the first operation at this time; 0 or more.</summary>
    double OfBeginning(int part, long time);

    /// <summary>The cost of completing at this time; 0 or more. It never falls as the time rises.</summary>
    double OfCompletion(int part, long time);
}
