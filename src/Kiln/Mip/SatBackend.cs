using Google.OrTools.Sat;

namespace Kiln.Mip;

/// <summary>Solves models on CP-SAT, with every variable a whole number. <see cref="Precision.SuitsWholeNumbers"/> must hold.</summary>
internal static class SatBackend
{
    public static SolverOutcome Solve(MipSearch search)
    {
        var model = new CpModel();
        if (search.Model.Variables.Any(variable => Math.Ceiling(variable.Lower) > variable.Upper))
        {
            return SolverOutcome.Infeasible;
        }

        IntVar[] variables = [.. search.Model.Variables.Select(variable =>
            model.NewIntVar((long)Math.Ceiling(variable.Lower), (long)Math.Floor(variable.Upper), ""))];
        foreach (var row in search.Model.Rows)
        {
            if (search.TimeLimit.HasPassed)
            {
                return SolverOutcome.Stopped;
            }

            var linear = new LinearConstraintProto();
            linear.Vars.Add(row.Variables);
            linear.Coeffs.Add(Whole(row));
            linear.Domain.Add(row.Sense == Sense.AtMost ? long.MinValue : (long)row.Limit);
            linear.Domain.Add(row.Sense == Sense.AtLeast ? long.MaxValue : (long)row.Limit);
            model.Model.Constraints.Add(new ConstraintProto { Linear = linear });
        }

        foreach (var (variable, value) in variables.Zip(search.Start?.Values ?? []))
        {
            model.AddHint(variable, (long)Math.Round(value));
        }

        var objective = search.Model.Objective;
        var cost = LinearExpr.WeightedSum(objective.Variables.Select(index => variables[index]), Whole(objective));
        return new SatDriver(search.TimeLimit, search.Threads, search.Seed).Minimize(
            model,
            cost + (long)search.Model.ObjectiveConstant,
            found => search.OnSolution(
                new Solution(Array.ConvertAll(variables, variable => (double)found.SolutionIntegerValue(variable.Index)))),
            search.OnBound);
    }

    private static long[] Whole(Row row) => Array.ConvertAll(row.Coefficients, coefficient => (long)coefficient);
}
