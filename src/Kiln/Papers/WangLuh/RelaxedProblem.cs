using Kiln.Bounds;
using Kiln.Bounds.Lagrangian;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.WangLuh;

/// <summary>The relaxed problem (10): the multipliers, the latest solution of every subproblem, and what those solutions violate.</summary>
internal sealed class RelaxedProblem
{
    private readonly JobShop shop;
    private readonly JobCost cost;
    private readonly PartSubproblem parts;
    private readonly BatchSubproblem batches;

    /// <summary>A batch subproblem for each group on each machine of its type, so that a group's batches may run side by side.</summary>
    private readonly (Group Group, List<int> Begins)[] lanes;

    /// <summary>The machine counts M, laid out like the multipliers π.</summary>
    private readonly double[] machineCounts;
    private readonly double[] violations;
    private readonly double[] penalties;
    private readonly Visit[] visits;
    private readonly Visit[] spareVisits;
    private readonly List<int> spareBegins = [];

    public RelaxedProblem(JobShop shop, JobCost cost, int horizon)
    {
        this.shop = shop;
        this.cost = cost;
        Multipliers = new Multipliers(shop.Rows, horizon);
        parts = new PartSubproblem(shop, cost, Multipliers);
        batches = new BatchSubproblem(Multipliers);
        lanes = [.. shop.Groups.SelectMany(group => shop.Types[group.Type].Select(_ => (group, new List<int>())))];
        visits = new Visit[shop.Choices.Length];
        spareVisits = new Visit[shop.Choices.Length];
        penalties = new double[shop.Instance.Jobs.Length];
        machineCounts = [.. shop.Types.SelectMany((_, type) => shop.OpenMachines(type, new TimeGrid(1, horizon)))];
        violations = [.. machineCounts.Select(count => -count), .. new double[shop.Groups.Length * horizon]];
    }

    public Multipliers Multipliers { get; }

    /// <summary>The number of subproblems: the parts come first, then the batches.</summary>
    public int Subproblems => penalties.Length + lanes.Length;

    /// <summary>The latest solutions of the part subproblems, by operation.</summary>
    public ReadOnlySpan<Visit> Visits => visits;

    /// <summary>The left side less the right side of (1), (4) and (3) for the latest solutions: the surrogate subgradient.</summary>
    public ReadOnlySpan<double> Violations => violations;

    /// <summary>The objective (9) of the latest solutions.</summary>
    public double Penalty { get; private set; }

    /// <summary>Solves one subproblem at the present multipliers, keeps its solution, and returns its cost.</summary>
    public double Solve(int subproblem)
    {
        Book(subproblem, -1);
        var least = Solve(subproblem, keep: true);
        Book(subproblem, 1);
        if (subproblem < penalties.Length)
        {
            var job = shop.Instance.Jobs[subproblem];
            var penalty = cost.OfBeginning(subproblem, visits[job.First].Begin) + cost.OfCompletion(subproblem, visits[job.Last].End);
            Penalty = Penalty + penalty - penalties[subproblem];
            penalties[subproblem] = penalty;
        }

        return least;
    }

    /// <summary>
    /// The dual function (15), less all that rounding can have added: a lower bound, as every subproblem is solved at the same multipliers.
    /// Null if the time limit came first.
    /// </summary>
    /// <param name="keep">Whether the solutions become the latest ones.</param>
    /// <param name="timeLimit">When to give up.</param>
    public double? Dual(bool keep, TimeLimit timeLimit)
    {
        var dual = 0.0;
        var magnitude = 0.0;
        for (var subproblem = 0; subproblem < Subproblems; subproblem++)
        {
            if (timeLimit.HasPassed)
            {
                return null;
            }

            var least = keep ? Solve(subproblem) : Solve(subproblem, keep: false);
            dual += least;
            magnitude = magnitude + Math.Abs(least);
        }

        var values = Multipliers.Values;
        for (var index = 0; index < values.Length; index++)
        {
            var rent = index < machineCounts.Length ? values[index] * machineCounts[index] : 0;
            dual -= rent;
            magnitude = magnitude + rent + values[index];
        }

        // Large terms cancel here. Each price gathers at most one rounding for each slot, and so does each row of the rent.
        return dual - (1e-15 * magnitude * (Multipliers.Horizon + 4.0) * (visits.Length + lanes.Length + shop.Rows));
    }

    /// <summary>A value of <see cref="Dual"/> as a bound on the whole-numbered cost.</summary>
    public static Int128 ToBound(double dual) => Rounding.Up(Math.Max(0, dual));

    private double Solve(int subproblem, bool keep)
    {
        if (subproblem < penalties.Length)
        {
            return parts.Solve(subproblem, keep ? visits : spareVisits);
        }

        var (group, begins) = lanes[subproblem - penalties.Length];
        return batches.Solve(group, keep ? begins : spareBegins);
    }

    /// <summary>Adds a subproblem's latest solution to the violations, or takes it out. An unsolved one takes no slots.</summary>
    private void Book(int subproblem, int sign)
    {
        if (subproblem < penalties.Length)
        {
            var job = shop.Instance.Jobs[subproblem];
            foreach (var (begin, choice) in visits.AsSpan(job.First, job.Steps))
            {
                Book(choice.Row, begin, choice.Slots, sign * choice.Amount);
            }

            return;
        }

        var (group, begins) = lanes[subproblem - penalties.Length];
        foreach (var begin in begins)
        {
            Book(group.Type, begin, group.Duration, sign);
            Book(group.Row, begin, 1, -sign * group.Volume);
        }
    }

    private void Book(int row, long begin, long slots, double amount)
    {
        var horizon = Multipliers.Horizon;
        for (var slot = begin; slot < Math.Min(horizon, begin + slots); slot++)
        {
            violations[(row * horizon) + slot] += amount;
        }
    }
}
