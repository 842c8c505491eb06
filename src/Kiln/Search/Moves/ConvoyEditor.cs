using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>
/// Repeats each edit at the job's other steps, as far as the routes involved agree. Nothing makes jobs keep their batches here, but in
/// good plans they often do, and under a waiting limit one step can hardly move without the others.
/// </summary>
internal sealed class ConvoyEditor(Layout layout, Scout scout, Rng rng) : Editor(layout)
{
    /// <summary>An edit reaches at most so many steps in each direction.</summary>
    private const int Reach = 3;

    private static readonly int[] Directions = [1, -1];
    private readonly Item[] items = layout.Items;
    private readonly Node[] nodes = layout.Nodes;

    public override void Join(int operation, int batch)
    {
        // A batch that this move has emptied still leads where its former members went.
        var emptied = nodes[batch].Count == 0;
        var guide = emptied ? Layout.FormerMemberOf(batch) : scout.AnyMember(batch);
        base.Join(operation, batch);
        foreach (var direction in guide == Layout.None ? [] : Directions)
        {
            for (var (own, other, far) = (operation, guide, 0); far < Reach && Step(ref own, direction) && Step(ref other, direction);
                far++)
            {
                var target = emptied ? Layout.FormerBatchOf(other) : items[other].Batch;
                if (!CanShare(own, other, target))
                {
                    break;
                }

                if (target != items[own].Batch)
                {
                    base.Join(own, target);
                }
            }
        }
    }

    public override int Detach(int operation, int after)
    {
        var shift = Layout.Times[after].End - Layout.Times[items[operation].Batch].Start;
        foreach (var direction in Directions)
        {
            for (var (own, far) = (operation, 0); far < Reach && Step(ref own, direction); far++)
            {
                base.Detach(own, PlaceFor(own, shift));
            }
        }

        return base.Detach(operation, after);
    }

    public override void Shift(int batch, int after)
    {
        var later = nodes[after].Machine == nodes[batch].Machine && Layout.Times[after].Start > Layout.Times[batch].Start;
        var shift = Layout.Times[after].End - (later ? Layout.Times[batch].End : Layout.Times[batch].Start);
        var guide = scout.AnyMember(batch);
        foreach (var direction in Directions)
        {
            for (var (own, far) = (guide, 0); far < Reach && Step(ref own, direction); far++)
            {
                base.Shift(items[own].Batch, PlaceFor(own, shift));
            }
        }

        base.Shift(batch, after);
    }

    public override void Swap(int one, int other)
    {
        var (first, second) = (scout.AnyMember(one), scout.AnyMember(other));
        Layout.Swap(one, other);
        foreach (var direction in Directions)
        {
            for (var (a, b, far) = (first, second, 0); far < Reach && Step(ref a, direction) && Step(ref b, direction); far++)
            {
                if (items[a].DurationOn(nodes[items[b].Batch].Machine) > 0 && items[b].DurationOn(nodes[items[a].Batch].Machine) > 0)
                {
                    Layout.Swap(items[a].Batch, items[b].Batch);
                }
            }
        }
    }

    private bool Step(ref int operation, int direction)
    {
        var atEnd = direction > 0 ? items[operation].IsLast : items[operation].IsFirst;
        operation += direction;
        return !atEnd;
    }

    private bool CanShare(int own, int other, int batch) =>
        items[own].Family == items[other].Family && items[own].DurationOn(nodes[batch].Machine) > 0 && scout.Batches(nodes[batch].Machine);

    /// <summary>The place on one of the operation's machines that is nearest to its present start plus a shift.</summary>
    private int PlaceFor(int operation, long shift)
    {
        var batch = items[operation].Batch;
        var machine = rng.Coin() ? nodes[batch].Machine : scout.AnyMachine(operation);
        var half = nodes[batch].Duration / 2;
        return scout.TimeIndex.At(
            machine, Layout.Times[batch].Start + shift + (shift > 0 && machine == nodes[batch].Machine ? half : -half));
    }
}
