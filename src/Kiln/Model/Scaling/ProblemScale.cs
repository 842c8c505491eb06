namespace Kiln.Scaling;

/// <summary>
/// How large a well-formed problem's numbers can get, and the units in which they are whole. Working it out is the last step of
/// validation: it proves that no time, load or cost of a plan can overflow.
/// </summary>
internal sealed class ProblemScale
{
    /// <exception cref="InvalidProblemException">A number could overflow, or there are too many different lists of machines.</exception>
    public ProblemScale(Problem problem)
    {
        Units = new Units(problem);
        Eligibilities = FindEligibilities(problem);

        var horizon = PlanningHorizon.Of(problem, Eligibilities);
        RequireFewSteps("times could", horizon, Units.Time);
        Horizon = Units.Ticks(horizon);

        foreach (var (dimension, unit) in Units.Sizes)
        {
            RequireFewSteps("sizes together", TotalSize(problem, dimension), unit);
        }

        Levels = ObjectiveScaling.Scale(problem, Units, Horizon);
    }

    public Units Units { get; }

    /// <summary>The machines that could run each operation, job after job in route order.</summary>
    public Eligibility[] Eligibilities { get; }

    /// <summary>The <see cref="PlanningHorizon"/> in ticks.</summary>
    public long Horizon { get; }

    public ScaledLevel[] Levels { get; }

    private static Eligibility[] FindEligibilities(Problem problem)
    {
        var index = new EligibilityIndex(problem);
        var found = new List<Eligibility>(problem.Jobs.Length);
        foreach (var job in problem.Jobs)
        {
            foreach (var operation in job.Operations)
            {
                found.Add(index.Find(operation, job.SizeAt(operation)));
            }
        }

        return [.. found];
    }

    private static decimal TotalSize(Problem problem, string dimension)
    {
        var total = 0m;
        foreach (var job in problem.Jobs)
        {
            foreach (var operation in job.Operations)
            {
                total += job.SizeAt(operation)[dimension] ?? 0;
            }
        }

        return total;
    }

    private static void RequireFewSteps(string what, decimal value, decimal unit)
    {
        if (value / unit > Limits.Ticks)
        {
            throw Units.TooFine(what, value, unit);
        }
    }
}
