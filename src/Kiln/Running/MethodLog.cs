using System.Collections.Concurrent;

namespace Kiln.Running;

/// <summary>Collects what a method reports about its own work. Any thread may write to it.</summary>
internal sealed class MethodLog
{
    private readonly ConcurrentQueue<Iteration> iterations = new();
    private readonly ConcurrentQueue<string> notes = new();

    public ModelSize? ModelSize { get; set; }

    public IEnumerable<Iteration> Iterations => iterations;

    /// <summary>Each sentence once, however many threads wrote it.</summary>
    public IEnumerable<string> Notes => notes.Distinct();

    public void Add(Iteration iteration) => iterations.Enqueue(iteration);

    public void Note(string sentence) => notes.Enqueue(sentence);
}
