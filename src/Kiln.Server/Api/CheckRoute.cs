using System.Text.Json.Serialization;

namespace Kiln.Server.Api;

/// <summary>The checker's verdict. The numbers of an invalid schedule describe it as it stands.</summary>
internal sealed record CheckAnswer(bool Valid, decimal[] Levels, IReadOnlyDictionary<Term, decimal> Terms, Violation[] Violations)
{
    /// <summary>What Kiln may have misread in the problem. Left out if there is nothing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Warnings { get; init; }
}

/// <summary>Judges a schedule from any source, and stores nothing.</summary>
internal static class CheckRoute
{
    public static void MapCheck(this IEndpointRouteBuilder routes) => routes.MapPost("/api/check", CheckAsync).WithTags("Checking")
        .WithName("checkSchedule").WithSummary("Lists every rule that a schedule breaks, and what it costs.")
        .WithQuery(ReadingParameters.All).WithCheckBody();

    private static async Task<CheckAnswer> CheckAsync(HttpRequest request)
    {
        var body = await ProblemWithSchedule.ReadAsync(request);
        var (problem, schedule) = body.Schedule?.CarryTo(body.Problem) ?? throw new RefusedException(ProblemWithSchedule.Form);
        var report = Checker.Check(problem.Problem, schedule);
        var warnings = problem.WarningsWith();
        return new(report.IsValid, [.. report.Levels], report.Terms, [.. report.Violations])
        {
            Warnings = warnings.IsEmpty ? null : [.. warnings],
        };
    }
}
