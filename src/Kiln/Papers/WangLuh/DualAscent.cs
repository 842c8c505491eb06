using System.Numerics;
using System.Runtime.InteropServices;
using Kiln.Running;

namespace Kiln.Papers.WangLuh;

/// <summary>The ways of section 3.4 to update the multipliers.</summary>
internal enum Update
{
    /// <summary>One step after solving all subproblems.</summary>
    Subgradient,

    /// <summary>A step along the surrogate subgradient after each subproblem (ISG).</summary>
    Interleaved,

    /// <summary>A step along the conjugate direction (16) after each subproblem (ICG).</summary>
    Conjugate,
}

/// <summary>Maximises the dual function (15). In an iteration every subproblem is solved once.</summary>
internal sealed class DualAscent(RelaxedProblem relaxed, Update update)
{
    /// <summary>An interleaved iteration proves nothing, so one in this many is followed by a pass at fixed multipliers.</summary>
    private const int IterationsPerBound = 4;

    /// <summary>The conjugate direction is reset to the surrogate subgradient after this many steps.</summary>
    private const int StepsPerReset = 5;

    /// <summary>What a stall leaves of the step factor. After twenty or so it is below the least, and the ascent ends.</summary>
    private const double FactorDecay = 0.7, LeastFactor = 1e-3;

    /// <summary>A relative gain below this counts as a stall.</summary>
    private const double LeastGain = 1e-6;

    /// <summary>A subgradient with a squared length below this is 0 but for rounding.</summary>
    private const double ZeroNorm = 1e-9;

    /// <summary>For how many iterations the bound may stall. Small problems can afford more, and gain by it.</summary>
    private readonly int patience = Math.Clamp(200_000 / (relaxed.Violations.Length + 1), 32, 200);

    private readonly double[] direction = new double[relaxed.Violations.Length];

    /// <summary>The γ of (17). The paper leaves it open; it shrinks whenever the bound stalls.</summary>
    private double factor = update == Update.Subgradient ? 2 : 1;
    private double previousNorm;
    private long steps;
    private int stalledSince;

    public int Iterations { get; private set; }

    /// <summary>The best value of the dual function so far, which is a lower bound.</summary>
    public double Best { get; private set; }

    /// <summary>Whether the steps have become too short to matter.</summary>
    public bool HasConverged => factor < LeastFactor;

    /// <summary>Does an iteration; false if the time limit cut it short. The first is the paper's step 0 under every update.</summary>
    /// <param name="feasibleCost">The J of (17): the lowest cost of a schedule, or a guess at it. It only steers the steps.</param>
    /// <param name="timeLimit">When to give up.</param>
    public bool Iterate(double feasibleCost, TimeLimit timeLimit)
    {
        var interleaved = update != Update.Subgradient && Iterations > 0;
        for (var subproblem = 0; interleaved && subproblem < relaxed.Subproblems; subproblem++)
        {
            if (timeLimit.HasPassed)
            {
                return false;
            }

            relaxed.Solve(subproblem);
            var conjugate = update == Update.Conjugate && steps++ % StepsPerReset != 0;
            Step(feasibleCost, factor / relaxed.Subproblems, conjugate);
        }

        if (!interleaved || Iterations % IterationsPerBound == 0)
        {
            if (relaxed.Dual(keep: !interleaved, timeLimit) is not { } dual)
            {
                return false;
            }

            Record(dual);
        }

        if (!interleaved)
        {
            Step(feasibleCost, factor, conjugate: false);
        }

        Iterations++;
        return true;
    }

    private void Record(double dual)
    {
        if (dual > Best + (LeastGain * Best))
        {
            stalledSince = Iterations;
        }

        Best = Math.Max(Best, dual);
        if (Iterations - stalledSince >= patience)
        {
            factor *= FactorDecay;
            stalledSince = Iterations;
        }
    }

    /// <summary>Moves the multipliers by the step size (17) along the subgradient, or along the conjugate direction (16).</summary>
    private void Step(double feasibleCost, double share, bool conjugate)
    {
        var (norm, payments) = Measure(relaxed.Multipliers.Values, relaxed.Violations);
        if (norm < ZeroNorm)
        {
            previousNorm = 0;
            return;
        }

        if (update == Update.Conjugate)
        {
            Bend(conjugate && previousNorm > 0 ? norm / previousNorm : 0);
            previousNorm = norm;
        }

        // A surrogate dual may pass the feasible cost, which would turn the step round; a poor one would make the steps ever longer.
        var gap = Math.Max(0, feasibleCost - Best);
        var distance = Math.Clamp(feasibleCost - relaxed.Penalty - payments, gap / 10, 2 * gap);
        relaxed.Multipliers.Move(update == Update.Conjugate ? direction : relaxed.Violations, share * distance / norm);
    }

    /// <summary>(16), with the previous direction on its right side.</summary>
    private void Bend(double beta)
    {
        var violations = relaxed.Violations;
        for (var index = 0; index < direction.Length; index++)
        {
            direction[index] = violations[index] + (beta * direction[index]);
        }
    }

    /// <summary>gᵀg without the slack of constraints whose multiplier is 0 and cannot fall, and the multipliers' part of (10).</summary>
    private static (double Norm, double Payments) Measure(ReadOnlySpan<double> multipliers, ReadOnlySpan<double> violations)
    {
        var wideMultipliers = MemoryMarshal.Cast<double, Vector<double>>(multipliers);
        var wideViolations = MemoryMarshal.Cast<double, Vector<double>>(violations);
        var zero = Vector<double>.Zero;
        var norms = Vector<double>.Zero;
        var products = Vector<double>.Zero;
        for (var index = 0; index < wideMultipliers.Length; index++)
        {
            var multiplier = wideMultipliers[index];
            var violation = wideViolations[index];
            var counts = Vector.GreaterThan(Vector.MaxNative(multiplier, violation), zero);
            norms += Vector.ConditionalSelect(counts, violation * violation, zero);
            products += multiplier * violation;
        }

        var norm = Vector.Sum(norms);
        var payments = Vector.Sum(products);
        for (var index = wideMultipliers.Length * Vector<double>.Count; index < multipliers.Length; index++)
        {
            norm += Math.Max(multipliers[index], violations[index]) > 0 ? violations[index] * violations[index] : 0;
            payments += multipliers[index] * violations[index];
        }

        return (norm, payments);
    }
}
