using System.Globalization;
using Google.OrTools.LinearSolver;
using Native = Google.OrTools.LinearSolver.Solver;

namespace Kiln.Mip;

/// <summary>Solves models on SCIP.</summary>
internal static class ScipBackend
{
    public static SolverOutcome Solve(MipSearch search, Action<double> onBound)
    {
        var model = search.Model;
        var timeLimit = search.TimeLimit;
        using var solver = Native.CreateSolver("SCIP");
        MPVariableVector variables =
            [.. model.Variables.Select(variable => solver.MakeVar(variable.Lower, variable.Upper, variable.IsInteger, ""))];
        var columns = variables.ToArray();
        foreach (var row in model.Rows)
        {
            if (timeLimit.HasPassed)
            {
                return SolverOutcome.Stopped;
            }

            Fill(row, solver.MakeConstraint(row.Lower, row.Upper).SetCoefficient);
        }

        var objective = solver.Objective();
        Fill(model.Objective, objective.SetCoefficient);
        objective.SetOffset(model.ObjectiveConstant);
        objective.SetMinimization();
        if (search.Start is { } start)
        {
            solver.SetHint(variables, start.Values);
        }

        var status = Run(solver, search);
        if (status is not (Native.ResultStatus.OPTIMAL or Native.ResultStatus.FEASIBLE))
        {
            return status == Native.ResultStatus.INFEASIBLE ? SolverOutcome.Infeasible : SolverOutcome.Stopped;
        }

        search.OnSolution(new Solution(Array.ConvertAll(columns, column => column.SolutionValue())));
        onBound(objective.BestBound());
        return status == Native.ResultStatus.OPTIMAL ? SolverOutcome.Optimal : SolverOutcome.Stopped;

        void Fill(Row row, Action<Google.OrTools.LinearSolver.Variable, double> set)
        {
            foreach (var (variable, coefficient) in row.Variables.Zip(row.Coefficients))
            {
                set(columns[variable], coefficient);
            }
        }
    }

    private static Native.ResultStatus Run(Native solver, MipSearch search)
    {
        // SCIP hands in its solution only when it returns, so it stops a little early. Ctrl-C belongs to the host program.
        var seconds = search.TimeLimit.SecondsLeft;
        if (double.IsFinite(seconds))
        {
            var reserve = 0.05 + (1e-5 * (search.Model.Variables.Count + search.Model.Rows.Count));
            solver.SetTimeLimit(Math.Max(1, (long)(1000 * Math.Max(seconds / 2, seconds - reserve))));
        }

        solver.SetSolverSpecificParametersAsString(string.Create(
            CultureInfo.InvariantCulture, $"misc/catchctrlc = FALSE\nrandomization/randomseedshift = {search.Seed & int.MaxValue}\n"));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        using var stop = new RepeatedStop(() => solver.InterruptSolve(), search.TimeLimit.Token);
        return solver.Solve(parameters);
    }
}
