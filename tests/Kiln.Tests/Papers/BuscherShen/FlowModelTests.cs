using Kiln.Tests.Support;
using static Kiln.Tests.Papers.BuscherShen.FlowProblems;

namespace Kiln.Tests.Papers.BuscherShen;

public sealed class FlowModelTests
{
    private static readonly Term[] Goals = [Term.Makespan, Term.TotalCompletion];

    [Theory]
    [InlineData("flow-mip-inconsistent", Flow.Free, Flow.Free)]
    [InlineData("flow-mip-consistent", Flow.SameBatches, Flow.SameBatches)]
    [InlineData("flow-mip-consistent", Flow.Free, Flow.SameBatches)]
    [InlineData("flow-mip-permutation", Flow.SameOrder, Flow.SameOrder)]
    [InlineData("flow-mip-permutation", Flow.Free, Flow.SameOrder)]
    public void A_model_agrees_with_brute_force(string method, Flow flow, Flow searched) => Assert.All(Enumerable.Range(0, 18), seed =>
    {
        var (jobs, stages) = new[] { (3, 2), (3, 3), (4, 1) }[seed / 6];
        var options = Options(method, seed % 4 < 2 ? "symmetry=break" : "symmetry=keep") with { MipSolver = SolverFor(seed) };

        AgreesWithBruteForce(Draw(seed, jobs, stages, flow, Goals), options, searched);
    });

    [Theory]
    [InlineData("flow-mip-inconsistent", Flow.Free)]
    [InlineData("flow-mip-consistent", Flow.SameBatches)]
    [InlineData("flow-mip-permutation", Flow.SameOrder)]
    [InlineData("flow-mip-spt-batches", Flow.SameOrder)]
    [InlineData("flow-mip-fixed-batches", Flow.Free)]
    public void The_upper_bound_is_a_solution_of_the_model(string method, Flow flow) =>
        Assert.All(Enumerable.Range(0, 20), seed => StartSatisfiesTheModel(Draw(seed, 7, 3, flow, Goals), Options(method)));

    [Theory]
    [InlineData("flow-mip-inconsistent", Flow.Free)]
    [InlineData("flow-mip-consistent", Flow.SameBatches)]
    [InlineData("flow-mip-permutation", Flow.SameOrder)]
    public void The_papers_flow_shop_takes_38(string method, Flow flow)
    {
        var result = Solver.Solve(FourByFour(flow), Options(method));

        Assert.Equal((SolveStatus.Optimal, 38m), (result.Status, result.Objective));
    }

    [Fact]
    public void The_best_permutation_is_no_bound_where_overtaking_pays()
    {
        // In either order the pair takes 14. If B overtakes A between M2 and M3: A 0-1, 1-5, 7-11, 11-12 and B 1-5, 5-6, 6-7, 7-11.
        var problem = new Problem(Machines(1, 1, 1, 1), [Job("A", 1, 4, 4, 1), Job("B", 4, 1, 1, 4)], flow: Flow.SameBatches);

        var permutation = Solver.Solve(problem, Options("flow-mip-permutation"));

        Assert.Equal(12, Solver.Solve(problem, Options("flow-mip-consistent")).Objective);
        Assert.Equal(14, permutation.Objective);
        Assert.True(permutation.LowerBound <= 12);
    }

    [Theory]
    [InlineData("flow-mip-inconsistent")]
    [InlineData("flow-mip-consistent")]
    public void A_capped_batch_count_proves_nothing(string method)
    {
        // Together both jobs end at 9, which makes 18; apart they end at 1 and 10, which makes 11.
        var problem = new Problem(Machines(2), [Job("A", 1), Job("B", 9)], Objective.Minimize(Term.TotalCompletion));

        var capped = Solver.Solve(problem, Options(method, "batches=1"));
        var tooFew = Solver.Solve(FourByFour(), Options(method, "batches=1"));

        Assert.Equal(18, capped.Objective);
        Assert.True(capped.LowerBound <= 11);
        Assert.Equal(SolveStatus.Unknown, tooFew.Status);
        Assert.Equal(
            "The model has no solution with at most 1 batch on each machine; raise the setting batches, or leave it out.",
            Assert.Single(tooFew.Reasons));
    }

    [Fact]
    public void The_size_of_a_model_follows_its_batches()
    {
        // A second allows 500,000 coefficients. With a batch for each of 400 jobs on 2 machines, forming them takes 12 × 800 × 400 and
        // ordering them 4 × 400² × 2. With 4 batches it is 12 × 800 × 4 and 4 × 4² × 2.
        var problem = new Problem(Machines(100, 100), Enumerable.Range(0, 400).Select(job => Job($"J{job}", 1, 2)));
        var singly = new Schedule([.. problem.Jobs.SelectMany(job => job.Operations.Select((_, step) =>
            new Batch($"M{step + 1}", 0, 0, [new JobStep(job.Id, step + 1)])))]);

        Assert.Contains("3,840,000", Refusal(Options("flow-mip-consistent")));
        Assert.Null(Refusal(Options("flow-mip-consistent", "batches=4")));
        Assert.Contains("1,280,000", Refusal(Options("flow-mip-fixed-batches") with { Start = singly }));
        Assert.Null(Refusal(Options("flow-mip-fixed-batches")));

        string Refusal(SolveOptions options) =>
            Solving.Methods.Find(options.Method).Refusal(problem.Instance, options with { TimeLimit = TimeSpan.FromSeconds(1) });
    }

    [Theory]
    [InlineData("flow-mip-inconsistent", Flow.SameBatches, "same batches")]
    [InlineData("flow-mip-consistent", Flow.SameOrder, "same order")]
    public void A_flow_rule_that_the_model_could_break_is_refused(string method, Flow flow, string rule) =>
        Assert.Contains(rule, Assert.Throws<UnsupportedProblemException>(() => Solver.Solve(FourByFour(flow), Options(method))).Reason);

    [Theory]
    [InlineData("flow-mip-inconsistent")]
    [InlineData("flow-mip-spt-batches")]
    [InlineData("flow-mip-fixed-batches")]
    [InlineData("wait-mip-goal")]
    [InlineData("jrffjr")]
    public void Any_problem_is_refused_or_answered_truly(string method) => Assert.All(Enumerable.Range(0, 150), seed =>
    {
        var problem = RandomProblems.Tiny(seed, terms: [Term.Makespan]);
        if (Solving.Methods.Find(method).Refusal(problem.Instance) is null)
        {
            var (result, optimum) = (Solver.Solve(problem, Options(method)), BruteForce.Solve(problem));

            Assert.Equal(optimum is null, result.Schedule is null);
            Assert.False(result.LowerBound > optimum?.Values[0]);
        }
    });
}
