using System.Collections.Immutable;
using Kiln.Server.Storage;

namespace Kiln.Server.Runs;

/// <summary>A run's warnings. Those about its input are stored with its problem, and the limits on its proof with its plan.</summary>
internal static class StoredWarnings
{
    public static ImmutableArray<string> InputWarnings(this RunStore store, string id) =>
        store.Read(id, Documents.Problem).Text is { } problem ? StoredText.WarningsOfProblem(problem) : [];

    /// <summary>A result that was rebuilt from one of the run's plans, with that plan's warnings.</summary>
    public static SolveResult WithWarnings(this RunStore store, SolveResult result, string id, string document) =>
        store.Read(id, document).Text is { } plan ? result with { Warnings = StoredText.WarningsOfPlan(plan) } : result;
}
