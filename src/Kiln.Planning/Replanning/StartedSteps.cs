namespace Kiln.Planning.Replanning;

/// <summary>States a step of a started load as it ran, so that the load can be pinned whatever rules the problem has now.</summary>
internal sealed class StartedSteps(ShopIndex shop)
{
    /// <summary>Keeps a size that is meant as it stands apart from a lot's share of its order.</summary>
    private const decimal Nudge = 0.00001m;

    public Operation AsItRan(JobStep member, KeptLoad load)
    {
        var step = shop.StepOf(member);
        var isSoft = shop.Problem.Objective.AllowsUnderload;
        return new Operation(load.Load.Machine, load.Work)
        {
            Family = load.State.Family,
            Temperature = load.State.SetPoint is { } setPoint ? new TemperatureRange(setPoint) : null,
            Size = (isSoft ? null : Filling(member, load)) ?? (IsOverfull(load) ? Nothing(member) : step.Size),
            MinLoad = isSoft ? step.MinLoad : null,
            MaxDuration = shop.MachineOf(load.Load)?.Holds == true ? LongestStay(step, load) : null,
        };
    }

    private static bool IsOverfull(KeptLoad load) => load.Faults.Contains(ViolationKind.Capacity);

    /// <summary>A load that has been unloaded stays no longer than it did, and one that is still in its machine keeps its limit.</summary>
    private static decimal? LongestStay(Operation step, KeptLoad load)
    {
        var stay = load.Load.End - load.Load.Start;
        return !load.MayStayLonger || step.MaxDuration < stay ? stay : step.MaxDuration;
    }

    private Amount Nothing(JobStep member) => new(shop.SizeOf(member).Dimensions.Select(dimension => (dimension.Key, 0m)));

    /// <summary>
    /// A machine's minimum holds for all its loads, so the first member of a load that lacks some is given the room that is missing. Null
    /// for any other member.
    /// </summary>
    private Amount? Filling(JobStep member, KeptLoad load)
    {
        if (member != load.Members[0] || shop.MachineOf(load.Load)?.MinLoad is not { } least)
        {
            return null;
        }

        decimal Own(string dimension) => IsOverfull(load) ? 0 : shop.SizeOf(member)[dimension] ?? 0;
        Fraction Others(string dimension) => IsOverfull(load) ? 0m : load.Members.Skip(1)
            .Aggregate((Fraction)0m, (sum, other) => sum + StepSize.Of(shop.JobOf(other), other.Step - 1, dimension).Exact);

        decimal Needed(string dimension) => Math.Round(
            (least[dimension] ?? 0) - Others(dimension).ToDecimal(), Limits.DecimalPlaces, MidpointRounding.ToPositiveInfinity);

        if (least.Dimensions.All(dimension => Own(dimension.Key) >= Needed(dimension.Key)))
        {
            return null;
        }

        var job = shop.JobOf(member);
        var whole = job.Order?.SizeAt(job.Order.Operations[member.Step - 1]);
        decimal Stated(string dimension) => Math.Max(Own(dimension), Needed(dimension)) is var size && size == whole?[dimension]
            && size > Own(dimension) ? size + Nudge : size;

        var dimensions = least.Dimensions.Concat(shop.SizeOf(member).Dimensions.Where(own => (own.Key == "") == least.IsBare));
        return new Amount(dimensions.Select(dimension => dimension.Key).Distinct().Select(name => (name, Decimals.Trim(Stated(name)))));
    }
}
