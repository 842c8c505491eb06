using Kiln.Formats;
using Kiln.Planning;
using Kiln.Server.Runs;

namespace Kiln.Server.Isolation;

/// <summary>What makes a request to a solver process one for a promise. Its start is then the plan that the shop follows.</summary>
/// <param name="Order">The order's id.</param>
/// <param name="Now">The time of the replan, as it was typed.</param>
/// <param name="Freeze">The time to freeze, as it was typed.</param>
internal sealed record PromiseQuestion(string Order, string? Now, string? Freeze)
{
    /// <summary>The names of the reply's one document: a <see cref="PromiseAnswer"/>, or what is wrong with the question.</summary>
    public const string Answer = "answer", Refusal = "refusal";

    /// <summary>What finding out which rules give way may take of the time.</summary>
    private const double ReplanShare = 0.5;

    public RunResult Solve(LoadedProblem given, SolveRequest request, CancellationToken stop)
    {
        try
        {
            var time = new SharedTime(TimeSpan.FromSeconds(request.Seconds));
            var plan = request.Start is null ? null : SavedSchedule.Parse(request.Start).Plan;
            var (problem, start) = Replan(given, plan, time.Share(ReplanShare));
            problem = Promise.KeepAside(problem, plan, Order);
            if (Promise.FaultOf(problem, Order) is { } fault)
            {
                throw new RefusedException($"order: {fault}");
            }

            var options = new SolveOptions { Start = start, Threads = request.Threads, TimeLimit = time.Share(1) };
            return new(null, new() { [Answer] = Wire.Write(new PromiseAnswer(problem, Promise.Find(problem, Order, options, stop))) });
        }
        catch (Exception exception) when (exception is RefusedException or InputException or FormatException)
        {
            return new(null, new() { [Refusal] = exception.Message });
        }
    }

    private (LoadedProblem Problem, Schedule? Start) Replan(LoadedProblem problem, ShopPlan? plan, TimeSpan timeLimit) =>
        (plan, Now, Freeze) switch
        {
            (_, null, not null) => throw new RefusedException("freeze needs now, the time from which it counts."),
            (null, null, _) => (problem.Replan is null ? problem : ShopPlan.None.FollowProgress(problem, timeLimit), null),
            (_, null, _) => plan.CarryTo(problem, timeLimit),
            var (_, now, freeze) => ((plan ?? ShopPlan.None).ReplanAsTyped(problem, now, freeze, timeLimit), null),
        };
}
