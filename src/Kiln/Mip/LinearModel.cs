using Kiln.Running;

namespace Kiln.Mip;

/// <summary>A linear or mixed-integer model that minimises. Building it loads no native code.</summary>
/// <param name="timeLimit">Once it has passed, adding to the model throws <see cref="OperationCanceledException"/>.</param>
internal sealed class LinearModel(TimeLimit? timeLimit = null)
{
    private readonly List<Variable> variables = [];
    private readonly List<Row> rows = [];
    private readonly List<double> gathered = [];
    private int additions;

    public IReadOnlyList<Variable> Variables => variables;

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>The objective without its constant.</summary>
    public Row Objective { get; private set; } = new(-1, "objective", [], [], Sense.AtMost, 0);

    public double ObjectiveConstant => -Objective.Limit;

    public ModelSize Size => new(variables.Count, variables.Count(variable => variable.IsInteger), rows.Count);

    public Variable Binary(string name) => Integer(name, 0, 1);

    public Variable Integer(string name, double lower, double upper) => Add(name, lower, upper, isInteger: true);

    /// <summary>CP-SAT takes it as a whole number with finite limits, so it should count ticks or the like.</summary>
    public Variable Continuous(string name, double lower, double upper) => Add(name, lower, upper, isInteger: false);

    public Row Add(string name, Relation relation)
    {
        rows.Add(Gather(rows.Count, name, relation));
        return rows[^1];
    }

    public void Minimize(Linear objective) => Objective = Gather(-1, Objective.Name, new Relation(objective, Sense.AtMost));

    /// <summary>The objective's coefficient for every variable.</summary>
    public double[] Costs()
    {
        var costs = new double[variables.Count];
        foreach (var (variable, cost) in Objective.Variables.Zip(Objective.Coefficients))
        {
            costs[variable] = cost;
        }

        return costs;
    }

    private Variable Add(string name, double lower, double upper, bool isInteger)
    {
        WatchTimeLimit();
        gathered.Add(0);
        variables.Add(new Variable(variables.Count, name, lower, upper, isInteger));
        return variables[^1];
    }

    private Row Gather(int index, string name, Relation relation)
    {
        WatchTimeLimit();
        var met = new List<int>();
        var constant = relation.Difference.Expand((variable, coefficient) =>
        {
            met.Add(variable.Index);
            gathered[variable.Index] += coefficient;
        });
        var used = new List<int>(met.Count);
        var coefficients = new List<double>(met.Count);
        foreach (var variable in met.Where(variable => gathered[variable] != 0))
        {
            used.Add(variable);
            coefficients.Add(gathered[variable]);
            gathered[variable] = 0;
        }

        return new Row(index, name, [.. used], [.. coefficients], relation.Sense, 0 - constant);
    }

    private void WatchTimeLimit()
    {
        if (++additions % 256 == 0 && timeLimit is { HasPassed: true })
        {
            throw new OperationCanceledException();
        }
    }
}
