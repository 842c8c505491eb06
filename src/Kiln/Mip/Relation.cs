namespace Kiln.Mip;

/// <summary>An expression compared with 0.</summary>
internal readonly record struct Relation(Linear Difference, Sense Sense);

internal enum Sense
{
    AtMost,
    AtLeast,
    Equal,
}
