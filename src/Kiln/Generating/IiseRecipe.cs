namespace Kiln.Generating;

/// <summary>The IISE 2025 paper, Section 5: 10, 20 or 50 jobs through two chambers, with a limit on the wait between them.</summary>
internal sealed class IiseRecipe : Recipe
{
    private const int DueSpreadPerJob = 20;

    public override string Name => "iise";

    public override string Summary => "Two batch machines in line, a waiting limit; makespan + maxTardiness";

    public override Parameter[] Parameters =>
        [new("jobs", "10"), new("capacity", "10"), new("duration", "1-100"), new("size", "1-6"), new("due", null), new("wait", "20")];

    public override string[] Choices =>
    [
        "The paper's table of distributions was not available to us, so every default but the number of jobs is Kiln's own.",
        $"By default due times run from 100 to 100 + {DueSpreadPerJob} x jobs, so that the two objectives pull against each other.",
    ];

    protected override Problem Make(Draw draw)
    {
        var duration = draw.Range("duration");
        var size = draw.Sizes();
        var capacity = draw.Number("capacity");
        var due = draw.Range("due", least: 0, otherwise: $"100-{100 + (DueSpreadPerJob * draw.JobCount(2))}");
        var wait = draw.Range("wait", least: 0);
        return new Problem(
            [new Machine("M1") { Capacity = capacity }, new Machine("M2") { Capacity = capacity }],
            draw.Jobs(2, id => new Job(id, new Operation("M1", duration()), new Operation("M2", duration()) { MaxWait = wait() })
            {
                Size = size(),
                Due = due(),
            }),
            Objective.Minimize(new WeightedTerm(Term.Makespan, 1), new WeightedTerm(Term.MaxTardiness, 1)),
            flow: Flow.SameOrder);
    }
}
