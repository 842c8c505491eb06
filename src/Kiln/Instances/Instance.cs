namespace Kiln.Instances;

/// <summary>A problem as the solvers see it: indices for names, whole numbers for decimals. Times count ticks. Never modified.</summary>
internal sealed class Instance
{
    /// <summary>Stands for an absent upper limit. Adding any real time to it cannot overflow.</summary>
    public const long Never = long.MaxValue / 8;

    /// <summary>The family of operations that name none, and the state of a machine without an initial one. Its setups are free.</summary>
    public const int NoFamily = 0;

    public required Problem Problem { get; init; }

    /// <summary>The length of a tick in the problem's time.</summary>
    public required decimal Tick { get; init; }

    public required MachineData[] Machines { get; init; }

    public required JobData[] Jobs { get; init; }

    /// <summary>All operations, job after job in route order.</summary>
    public required OperationData[] Operations { get; init; }

    /// <summary>Which operations wait for which, and how long.</summary>
    public required Precedences Precedences { get; init; }

    /// <summary>Each has its earliest end; a machine that holds may keep it longer. One that pauses may never end it.</summary>
    public required PlannedBatch[] Pins { get; init; }

    /// <summary>The objective's weighted sums, the most important first.</summary>
    public required Level[] Levels { get; init; }

    /// <summary>The families' names by index; null at <see cref="NoFamily"/>.</summary>
    public required string?[] Families { get; init; }

    /// <summary>The length of every size and capacity; at least 1.</summary>
    public required int Dimensions { get; init; }

    /// <summary>If there is a schedule at all, an optimal one ends by this time.</summary>
    public required long Horizon { get; init; }

    /// <summary>The rules that this problem uses.</summary>
    public required Rules Rules { get; init; }

    /// <summary>For each order, its jobs: one, or its lots. Every sum over the jobs counts an order once.</summary>
    public int[][] Orders =>
        field ??= [.. Enumerable.Range(0, Jobs.Length).GroupBy(job => Jobs[job].Order).Select(lots => lots.ToArray())];

    /// <summary>Whether some order has several lots.</summary>
    public bool HasLots => InstanceBuilder.SharesOrders(Jobs);

    public ResourceData[] Resources { get; init; } = [];

    public Tariff Tariff { get; init; } = Tariff.Flat;

    /// <summary>Whether a batch may hold less than its minimum load, because the objective has a term for that.</summary>
    public bool AllowsUnderload { get; init; }

    /// <summary>For each dimension, how many units of the term one unit of shortfall is.</summary>
    public long[] UnderloadUnits { get; init; } = [1];

    /// <summary>The mean of the operations' shortest durations: the problem's own scale of time.</summary>
    public double MeanDuration => field > 0 ? field : field = Operations.Average(operation => (double)operation.Shortest);

    /// <summary>Whether the problem uses any of these rules.</summary>
    public bool Has(Rules rules) => (Rules & rules) != 0;

    /// <summary>Whether it uses no rule but these. Whatever is exact states its scope so, and thus turns a new rule away.</summary>
    public bool HasOnly(Rules rules) => (Rules & ~rules) == 0;

    /// <summary>Whether any level of the objective weighs this term.</summary>
    public bool Weighs(Term term) => Levels.Any(level => level[term] != 0);

    /// <summary>A time in the problem's own unit.</summary>
    public decimal ToTime(long ticks) => Decimals.Trim(ticks * Tick);
}
