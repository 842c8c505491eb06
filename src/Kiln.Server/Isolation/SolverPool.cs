using System.Collections.Concurrent;

namespace Kiln.Server.Isolation;

/// <summary>Keeps healthy solver processes for the next run, since starting one takes longer than solving a small problem.</summary>
internal sealed class SolverPool : IDisposable
{
    private readonly ConcurrentStack<SolverProcess> idle = new();

    public SolverProcess Take()
    {
        while (idle.TryPop(out var solver))
        {
            if (!solver.HasExited)
            {
                return solver;
            }

            solver.Dispose();
        }

        return SolverProcess.Start();
    }

    public void Return(SolverProcess solver, bool isReusable)
    {
        if (isReusable)
        {
            idle.Push(solver);
        }
        else
        {
            solver.Dispose();
        }
    }

    public void Dispose()
    {
        while (idle.TryPop(out var solver))
        {
            solver.Dispose();
        }
    }
}
