using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Projects;

/// <summary>
/// Minimises the makespan of a project with a genetic algorithm on orders of its operations (Hartmann 1998). Each child is built backwards
/// and then forwards, which squeezes out much of its idle time (the justification of Valls, Ballestín and Quintanilla 2005).
/// </summary>
internal sealed class ProjectSearch(Run run, Budget budget, Rng rng)
{
    private const int FirstPopulation = 30;

    /// <summary>A population has settled once its members have had so many children each without a shorter plan among them.</summary>
    private const int Patience = 100;

    /// <summary>How many operations of a child may be moved at random.</summary>
    private const int MostShifts = 3;

    /// <summary>In mean durations.</summary>
    private const int MostRandomWait = 4;

    private readonly Instance instance = run.Instance;
    private readonly SerialBuilder builder = new(new Project(run.Instance));
    private readonly bool[] isTaken = new bool[run.Instance.Operations.Length];
    private long shortest = run.Incumbent.Plan!.Makespan;

    /// <summary>Breeds one population after another, each twice the size of the last and so slower to settle.</summary>
    public void SearchUntil(double share)
    {
        for (var size = FirstPopulation; !IsOver(share); size *= 2)
        {
            var population = new List<Individual>();
            while (population.Count < size && !IsOver(share))
            {
                population.Add(Build(RandomOrder()));
            }

            Breed(population, share);
        }
    }

    private bool IsOver(double share) => budget.Spent >= share || run.Incumbent.BestSoFar.OpenLevel > 0;

    /// <summary>A child competes only with its father, which keeps the population varied for long.</summary>
    private void Breed(List<Individual> population, double share)
    {
        var child = new int[isTaken.Length];
        var best = population.Select(individual => individual.Makespan).DefaultIfEmpty().Min();
        for (var idle = 0; idle < Patience * population.Count && !IsOver(share); idle++)
        {
            var place = rng.Below(population.Count);
            var one = population[rng.Below(population.Count)];
            var other = population[rng.Below(population.Count)];
            Cross(population[place].Order, one.Makespan <= other.Makespan ? one.Order : other.Order, child);
            for (var shifts = rng.Below(MostShifts + 1); shifts > 0; shifts--)
            {
                Shift(child);
            }

            if (Build(child) is var built && built.Makespan <= population[place].Makespan)
            {
                child = population[place].Order;
                population[place] = built;
                idle = built.Makespan < best ? 0 : idle;
                best = Math.Min(best, built.Makespan);
            }
        }
    }

    private Individual Build(int[] order)
    {
        budget.Moves += order.Length;
        builder.Build(order, forwards: false);
        var makespan = builder.Build(order, forwards: true);
        if (makespan < shortest)
        {
            shortest = makespan;
            run.Incumbent.Offer(new Plan(instance, instance.Operations.Select((operation, index) =>
                new PlannedBatch(operation.Machines[0], builder.Ends[index] - operation.Shortest, builder.Ends[index], [index]))));
        }

        return new Individual(order, makespan);
    }

    /// <summary>The operations in falling order of the ends that they would have with plenty of resources and random waits.</summary>
    private int[] RandomOrder()
    {
        var order = (int[])instance.Precedences.TopologicalOrder.Clone();
        var ends = new double[order.Length];
        foreach (var operation in order)
        {
            foreach (ref readonly var arc in instance.Precedences.Into(operation))
            {
                ends[operation] = Math.Max(ends[operation], ends[arc.From] + arc.MinWait);
            }

            ends[operation] += instance.Operations[operation].Shortest + (MostRandomWait * instance.MeanDuration * rng.Fraction());
        }

        return [.. Enumerable.Reverse(order).OrderByDescending(operation => ends[operation])];
    }

    /// <summary>The child follows its father, then its mother, then its father again, and passes over what it has taken already.</summary>
    private void Cross(int[] father, int[] mother, int[] child)
    {
        var one = rng.Below(child.Length + 1);
        var other = rng.Below(child.Length + 1);
        var length = 0;
        Array.Clear(isTaken);
        Follow(father, Math.Min(one, other));
        Follow(mother, Math.Max(one, other));
        Follow(father, child.Length);

        void Follow(int[] parent, int until)
        {
            for (var position = 0; length < until; position++)
            {
                if (!isTaken[parent[position]])
                {
                    isTaken[parent[position]] = true;
                    child[length++] = parent[position];
                }
            }
        }
    }

    /// <summary>Moves an operation towards a random place, but not past one that it has an arc to.</summary>
    private void Shift(int[] order)
    {
        var position = rng.Below(order.Length);
        var target = rng.Below(order.Length);
        var operation = order[position];
        var direction = Math.Sign(target - position);
        for (; position != target && !AreLinked(operation, order[position + direction]); position += direction)
        {
            order[position] = order[position + direction];
        }

        order[position] = operation;
    }

    private bool AreLinked(int one, int other) => Awaits(one, other) || Awaits(other, one);

    private bool Awaits(int later, int earlier)
    {
        foreach (ref readonly var arc in instance.Precedences.Into(later))
        {
            if (arc.From == earlier)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A plan, as its operations in falling order of their ends.</summary>
    private readonly record struct Individual(int[] Order, long Makespan);
}
