using System.Collections.Concurrent;

namespace Kiln.Running;

/// <summary>Collects what a method reports about its own work. Any thread may write to it.</summary>
internal sealed class MethodLog
{
    private readonly ConcurrentQueue<Iteration> iterations = new();
    private readonly ConcurrentQueue<string> notes = new();

    public ModelSize? ModelSize { get; set; }

    public void Add(Iteration iteration) => iterations.Enqueue(iteration);

    public void Note(string sentence) => notes.Enqueue(sentence);

    public SolveResult AddTo(SolveResult result) =>
        result with { ModelSize = ModelSize, Iterations = [.. iterations], Notes = [.. notes.Distinct()] };
}
