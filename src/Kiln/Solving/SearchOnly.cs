using Kiln.Search;

namespace Kiln.Solving;

/// <summary>The local search on every thread, without the exact models.</summary>
internal sealed class SearchOnly : Method
{
    public override string Name => "search";

    public override string Summary => "The local search alone.";

    public override void Solve(Run run) => Crew.Work(run.Options.Threads, index =>
    {
        var searcher = new Searcher(run, index);
        searcher.Start();
        searcher.SearchUntil(1);
    });
}
