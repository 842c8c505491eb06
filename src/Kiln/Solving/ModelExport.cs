using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Mip;
using Kiln.Papers;
using Kiln.Running;
using Kiln.Solving.Splitting;

namespace Kiln.Solving;

/// <summary>Builds a method's model for another solver.</summary>
internal static class ModelExport
{
    private const string GivenLots = "The lots are fixed as the problem gives them. Another split may allow a better plan.";

    /// <summary>The model with its objective in the problem's own units.</summary>
    /// <exception cref="InvalidOptionsException">The method has no model, an option is wrong, or there is nothing to model.</exception>
    /// <exception cref="UnsupportedProblemException">The method cannot handle the problem.</exception>
    public static ModelText Build(Problem problem, SolveOptions options)
    {
        if (Methods.Find(options.Method) is not MipMethod method)
        {
            var names = string.Join(", ", Methods.All.OfType<MipMethod>().Select(other => other.Name));
            throw new InvalidOptionsException($"The method {options.Method} has no linear model to export. These have: {names}.");
        }

        var instance = problem.Instance;
        options = options with { TimeLimit = Timeout.InfiniteTimeSpan };
        Methods.Choose(instance, options);
        if ((instance.Jobs.Length == 0 ? "The problem has no jobs." : Infeasibility.FindDirect(instance).FirstOrDefault()) is { } reason)
        {
            throw new InvalidOptionsException($"There is no model to export. {reason}");
        }

        var run = new Run(instance, options, new Incumbent(instance), new TimeLimit(double.PositiveInfinity, CancellationToken.None));
        var formulation = method.Formulate(run, method.StartingPlan(run));
        return new ModelText(
            formulation.Model,
            formulation.ObjectiveUnit(instance),
            [
                $"The model of Kiln's method {method.Name}.",
                formulation.ObjectiveMeaning,
                $"Outside the objective, a time of 1 stands for {instance.Tick.Text()}.",
                .. DivisibleOrder.FindAll(problem).Length > 0 ? [GivenLots] : Array.Empty<string>(),
            ]);
    }
}
