// Somebody else's program, which .ci/packages builds against the packages. It takes an order list through every native solver.
using System.Globalization;
using Kiln;
using Kiln.Formats;

Console.WriteLine($"{CultureInfo.CurrentCulture} {1.5}");

var orders = ProblemFile.Read(args[0], new ReadOptions { Machines = 2, Capacity = 10 });
foreach (var solver in new[] { MipSolver.Highs, MipSolver.Scip, MipSolver.CpSat })
{
    var options = new SolveOptions { Method = "arc-flow", MipSolver = solver, TimeLimit = TimeSpan.FromMinutes(1) };
    var result = await Solver.SolveAsync(orders.Problem, options);
    Console.WriteLine($"{result.Status} {result.Objective}, by {result.BoundSource}");
}
