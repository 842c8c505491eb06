using System.Collections.Immutable;

namespace Kiln.Solving.Splitting;

/// <summary>
/// Builds a problem without divisible orders that every schedule of every split can be turned into at no greater cost, so that its bounds
/// and its infeasibility hold for all splits.
/// </summary>
/// <remarks>
/// Each order becomes one smallest lot, which has the order's name and weights, and single pieces without weight. In any split, the
/// smallest lot can ride in one of the real lots and each piece in its own, and none ends later than its order. Where all the pieces are
/// there and only batch machines take them, the batches stay exactly as they were. Otherwise a batch may shrink or vanish, so the rules
/// under which that can do harm are dropped. Whatever counts lots or rewards lateness is always dropped: the needs of jobs, links, minimum
/// loads, earliness and negative prices.
/// </remarks>
internal sealed class LotRelaxation
{
    /// <summary>The most steps that the pieces of all the orders may have. The quick bounds take a tenth of a second on so many.</summary>
    private const int MostPieceSteps = 20_000;

    private const int SizePlaces = 6;

    private readonly Problem problem;
    private readonly DivisibleOrder[] orders;
    private readonly HashSet<string> inPieces = [];
    private readonly bool keepsBatches;
    private readonly decimal lowestPrice;

    /// <param name="problem">The problem.</param>
    /// <param name="orders">Its divisible orders.</param>
    /// <param name="hasPieces">Whether to add the pieces, which make a bound count the orders' volume but make the problem large.</param>
    public LotRelaxation(Problem problem, DivisibleOrder[] orders, bool hasPieces)
    {
        this.problem = problem;
        this.orders = orders;
        long room = hasPieces ? MostPieceSteps : 0;
        foreach (var order in orders.Where(HasSizes).OrderBy(PieceSteps).TakeWhile(order => PieceSteps(order) <= room))
        {
            room -= PieceSteps(order);
            inPieces.Add(order.Id);
        }

        keepsBatches = inPieces.Count == orders.Length && orders.All(order => order.Machines.All(AreBatchMachines));
        lowestPrice = problem.Tariff.Select(step => step.Price).Append(0).Min();
    }

    /// <summary>Null if it is beyond Kiln's limits.</summary>
    public Problem? Build()
    {
        var divisible = orders.Select(order => order.Id).ToHashSet();
        var names = problem.Jobs.SelectMany(job => new[] { job.Id, job.Whole.Id }).ToHashSet();
        var wholes = problem.Jobs.Select(job => job.Order).OfType<Job>().DistinctBy(order => order.Id)
            .ToDictionary(order => order.Id, Relax);
        var others = problem.Jobs.Where(job => !divisible.Contains(job.Whole.Id))
            .Select(job => Relax(job) with { Order = job.Order is { } order ? wholes[order.Id] : null });
        try
        {
            return problem.With(problem.Parts with
            {
                Machines = [.. problem.Machines.Select(Relax)],
                Jobs = [.. others, .. orders.SelectMany(order => Replace(order, names))],
                Setups = keepsBatches ? problem.Setups : [],
                Flow = keepsBatches ? problem.Flow : Flow.Free,
                Links = [],
                Tariff = lowestPrice < 0 ? [] : problem.Tariff,
            });
        }
        catch (InvalidProblemException)
        {
            return null;
        }
    }

    /// <summary>Turns a bound of the relaxation into one of the problem, by taking off the most that negative prices can earn.</summary>
    public decimal[] ToBound(decimal[] relaxed)
    {
        var earned = lowestPrice < 0 && problem.Objective.Uses(Term.RunningCost) ? Math.Floor(lowestPrice * MostEnergy()) : 0;
        return [.. relaxed.Zip(problem.Objective.Levels, (bound, level) =>
            Decimals.Trim(bound + (earned * WeightOf(Term.RunningCost, level))))];
    }

    /// <summary>The bound that needs no argument. Only lateness and energy can be negative, and no job is complete before time 0.</summary>
    public decimal[] TrivialBound()
    {
        var leastLateness = -problem.Jobs.Min(job => job.Whole.Due) ?? 0;
        return ToBound([.. problem.Objective.Levels.Select(level => leastLateness * WeightOf(Term.MaxLateness, level))]);
    }

    private static decimal WeightOf(Term term, ImmutableArray<WeightedTerm> level) =>
        level.Where(entry => entry.Term == term).Sum(entry => entry.Weight);

    private static long PieceSteps(DivisibleOrder order) => (order.Pieces - order.MinLot) * order.Machines.Length;

    /// <summary>Without a size, each lot takes one place however many pieces it has.</summary>
    private static bool HasSizes(DivisibleOrder order) => order.Whole.Operations.All(step => (step.Size ?? order.Whole.Size) is not null);

    private static bool AreBatchMachines(Machine[] machines) => Array.TrueForAll(machines, machine => machine.Capacity is not null);

    /// <summary>Rounded down, so that whatever fits in the problem fits here.</summary>
    private static Amount? Part(Amount? size, long pieces, long of) => size is null ? null : new(size.Dimensions.Select(dimension =>
        (dimension.Key, Decimals.Trim(Math.Round(dimension.Value * pieces / of, SizePlaces, MidpointRounding.ToZero)))));

    /// <summary>As if every order had its most lots, and each ran alone for its longest time on the machine that draws most.</summary>
    private decimal MostEnergy()
    {
        static decimal Work(Job job, long lots) =>
            job.Operations.Sum(step => step.On.Max(on => (lots * on.Duration) + (on.PerPiece * (job.Quantity ?? 0))));

        var work = problem.Jobs.Sum(job => Work(job, 1)) + orders.Sum(order => Work(order.Whole, order.Pieces / order.MinLot));
        return work * problem.Machines.Max(machine => machine.Power) / problem.Parts.PricedTime;
    }

    private Machine Relax(Machine machine)
    {
        var relaxed = machine with { MinLoad = null, Power = lowestPrice < 0 ? 0 : machine.Power };
        return keepsBatches ? relaxed : relaxed with { Staffed = null, Heating = 0, Cooling = 0, Needs = [] };
    }

    private Job Relax(Job job) =>
        job with { MinLot = null, DesiredStart = null, Needs = [], Operations = [.. job.Operations.Select(Relax)] };

    private Operation Relax(Operation step) =>
        keepsBatches ? step with { MinLoad = null } : step with { MinLoad = null, MaxWait = null, MaxDuration = null };

    private IEnumerable<Job> Replace(DivisibleOrder order, HashSet<string> takenNames)
    {
        var whole = Relax(order.Whole);
        Job Lot(long pieces) => whole with
        {
            Quantity = pieces,
            Size = null,
            Operations = [.. whole.Operations.Select(step => step with { Size = Part(step.Size ?? whole.Size, pieces, order.Pieces) })],
        };

        if (!inPieces.Contains(order.Id) || OffSingleMachines(Lot(1) with { Weight = 0 }, order) is not { } piece)
        {
            return [Lot(order.MinLot)];
        }

        var names = Enumerable.Range(1, int.MaxValue).Select(number => FormattableString.Invariant($"{order.Id}, piece {number}"));
        return names.Where(takenNames.Add).Take((int)(order.Pieces - order.MinLot)).Select(name => piece with { Id = name })
            .Prepend(Lot(order.MinLot));
    }

    /// <summary>
    /// A piece cannot ride with its lot on a machine that takes one job at a time. It takes just its own time per piece there, if more
    /// batches cost nothing, and otherwise only waits for as long as the step takes. Null if no step is left.
    /// </summary>
    private Job? OffSingleMachines(Job piece, DivisibleOrder order)
    {
        var countsBatches = problem.Objective.Uses(Term.BatchCount) || problem.Objective.Uses(Term.RunningCost);
        var steps = new List<Operation>();
        var release = piece.Release;
        var skipped = 0m;
        foreach (var (step, machines) in piece.Operations.Zip(order.Machines))
        {
            var rides = AreBatchMachines(machines);
            if (!rides && (countsBatches || step.On.Any(on => on.PerPiece == 0)))
            {
                skipped += step.MinWait + step.On.Min(on => on.Duration);
                continue;
            }

            var wait = step.MinWait + skipped;
            if (steps.Count == 0)
            {
                release += wait;
                wait = 0;
            }

            steps.Add(step with { MinWait = wait, On = rides ? step.On : [.. step.On.Select(on => on with { Duration = 0 })] });
            skipped = 0;
        }

        return steps.Count == 0 ? null : piece with { Release = release, Operations = [.. steps] };
    }
}
