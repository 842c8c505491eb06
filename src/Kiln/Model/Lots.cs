using System.Collections.Immutable;

namespace Kiln;

/// <summary>Splits the orders of a problem into other lots. It does not ask whether an order allows that.</summary>
internal static class Lots
{
    /// <summary>
    /// The problem with each of these orders in lots of the given quantities, named <c>ORDER#1</c> and so on. A single lot has its order's
    /// name. The other orders keep their lots.
    /// </summary>
    /// <exception cref="InvalidProblemException">A pin names a lot that is gone, or a limit is passed.</exception>
    public static Problem Split(Problem problem, IReadOnlyDictionary<string, decimal[]> quantitiesByOrder)
    {
        var kept = problem.Jobs.Where(job => !quantitiesByOrder.ContainsKey(job.Whole.Id));
        var taken = kept.Select(job => job.Id).Concat(problem.Jobs.Select(job => job.Whole.Id)).ToHashSet();
        return Split(problem, quantitiesByOrder.SelectMany(entry => Name(entry.Key, entry.Value, taken)));
    }

    /// <summary>The problem with these lots in place of the jobs of their orders, each of which must have a quantity.</summary>
    /// <exception cref="InvalidProblemException">A name is taken, a pin names a lot that is gone, or a limit is passed.</exception>
    public static Problem Split(Problem problem, IEnumerable<JobLot> lots)
    {
        var byOrder = lots.ToLookup(lot => lot.Order);
        var replaced = new HashSet<string>();
        var jobs = ImmutableArray.CreateBuilder<Job>();
        foreach (var job in problem.Jobs)
        {
            var order = job.Whole;
            if (!byOrder.Contains(order.Id))
            {
                jobs.Add(job);
            }
            else if (replaced.Add(order.Id))
            {
                jobs.AddRange(byOrder[order.Id].Select(lot => Of(order, lot.Job, lot.Quantity)));
            }
        }

        return problem.With(problem.Parts with { Jobs = jobs.DrainToImmutable() });
    }

    /// <summary>One lot of an order that has a quantity.</summary>
    public static Job Of(Job order, string id, decimal pieces)
    {
        var quantity = order.Quantity!.Value;
        return order with
        {
            Id = id,
            Order = order,
            Quantity = pieces,
            MinLot = null,
            Size = StepSize.Share(order.Size, pieces, quantity),
            Operations = ImmutableArray.CreateRange(
                order.Operations, step => step.Size is null ? step : step with { Size = StepSize.Share(step.Size, pieces, quantity) }),
        };
    }

    /// <summary>The lots that a problem has, as a schedule lists them.</summary>
    public static ImmutableArray<JobLot> In(Problem problem) =>
    [
        .. problem.Jobs.Where(job => job is { Order: not null, Quantity: not null })
            .Select(lot => new JobLot(lot.Id, lot.Whole.Id, lot.Quantity!.Value)),
    ];

    /// <summary>A number is passed over if another job has that name.</summary>
    private static IEnumerable<JobLot> Name(string order, decimal[] quantities, HashSet<string> taken)
    {
        if (quantities is [var all])
        {
            return [new JobLot(order, order, all)];
        }

        var names = Enumerable.Range(1, int.MaxValue).Select(number => FormattableString.Invariant($"{order}#{number}"));
        return quantities.Zip(names.Where(name => !taken.Contains(name)), (pieces, name) => new JobLot(name, order, pieces));
    }
}
