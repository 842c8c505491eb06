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

        var horizon = PlanningHorizon.Of(problem, Eligibilities, Units.Temperatures.LongestRamp);
        if (Units.IsTooMany(horizon, Units.Time))
        {
            throw Units.TooFine("times could", horizon, Units.Time);
        }

        Horizon = Units.Ticks(horizon);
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
            for (var step = 0; step < job.Operations.Length; step++)
            {
                found.Add(index.Find(job, job.Operations[step], StepSize.RoundedAt(job, step)));
            }
        }

        return [.. found];
    }
}
