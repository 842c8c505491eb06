using Kiln.Running;
using Kiln.Search;

namespace Kiln.Solving;

/// <summary>The local search on every thread, without the exact models.</summary>
internal sealed class SearchOnly : Method
{
    public override string Name => "search";

    public override string Summary => "The local search alone.";

    public override bool UsesStart => true;

    public override void Solve(Run run)
    {
        var sharedState = new SharedSearchState();
        Workers.Work(run.Options.Threads, index => Work(new Searcher(run, sharedState, index)));
    }

    private static void Work(Searcher searcher)
    {
        searcher.Start();
        searcher.SearchUntil(1);
    }
}
