using System.Collections.Immutable;
using Kiln.Formats.Plant;

namespace Kiln.Formats.Json;

/// <summary>Writes a problem as JSON, leaving out the values that are the defaults.</summary>
internal sealed class ProblemWriter(JsonOutput output)
{
    public void Write(Shop shop)
    {
        output.Open('{', onLines: true);
        output.Key("version").Number(FormatVersion.Current);
        Optional("planStart", shop.PlanStart);
        Optional("timeZone", shop.TimeZone);
        Optional("timeUnit", shop.TimeUnit?.Name());
        output.Key("machines").List(shop.Machines, WriteMachine, onLines: true);
        Optional("shifts", shop.Shifts, output.Shift);
        Optional("holidays", shop.Holidays, output.Closure);
        Optional("downtime", shop.Downtime, output.Closure);
        Optional("setups", shop.Setups, WriteSetup);
        output.Key("jobs").List(shop.Jobs, WriteJob, onLines: true);
        Optional("flow", shop.Flow == Flow.Free ? null : Spelling<Flow>.Of(shop.Flow));
        Optional("pinned", shop.Pinned, WritePin);
        output.Key("objective");
        WriteGoal(shop.GoalInEffect);
        output.Close('}');
    }

    private void WriteGoal(Goal goal)
    {
        if (goal.Name is { } name)
        {
            output.Text(name);
        }
        else if (goal.Objective.Levels is [var only])
        {
            WriteLevel(only);
        }
        else
        {
            output.List(goal.Objective.Levels, WriteLevel);
        }
    }

    private void WriteMachine(ShopMachine machine)
    {
        output.Open('{');
        output.Key("id").Text(machine.Id);
        Optional("group", machine.Group);
        Optional("capacity", machine.Capacity);
        Optional("initialFamily", machine.InitialFamily);
        Optional("available", machine.Available);
        Optional("staffed", machine.Staffed);
        output.Close('}');
    }

    private void WriteSetup(ShopSetup setup)
    {
        output.Open('{');
        output.Key("from").Text(setup.From);
        output.Key("to").Text(setup.To);
        Optional("time", setup.Time == default ? null : setup.Time);
        Optional("cost", setup.Cost, 0);
        Optional("on", setup.On);
        output.Close('}');
    }

    private void WriteJob(ShopJob job)
    {
        output.Open('{');
        output.Key("id").Text(job.Id);
        Optional("size", job.Size);
        Optional("quantity", job.Quantity, null);
        if (job.Split)
        {
            output.Key("split").Literal("true");
        }

        Optional("lotSize", job.LotSize, null);
        Optional("release", job.Release is { Local: null, Units: 0 } ? null : job.Release);
        Optional("due", job.Due);
        Optional("weight", job.Weight, 1);
        Optional("deadline", job.Deadline);
        Optional("desiredStart", job.DesiredStart);
        Optional("earlinessWeight", job.EarlinessWeight, 1);
        output.Key("operations").List(job.Operations, WriteOperation);
        output.Close('}');
    }

    private void WriteOperation(ShopOperation operation)
    {
        output.Open('{');
        WritePlacements(operation.On);
        Optional("family", operation.Family);
        Optional("size", operation.Size);
        Optional("maxDuration", operation.MaxDuration);
        Optional("minWait", operation.MinWait == default ? null : operation.MinWait);
        Optional("maxWait", operation.MaxWait);
        output.Close('}');
    }

    private void WritePlacements(ImmutableArray<ShopPlacement> placements)
    {
        output.Key("on");
        var duration = placements[0].Duration;
        if (placements.Any(placement => placement.Duration != duration))
        {
            output.Open('{');
            foreach (var placement in placements)
            {
                output.Key(placement.Name).Length(placement.Duration);
            }

            output.Close('}');
            return;
        }

        if (placements is [var only])
        {
            output.Text(only.Name);
        }
        else
        {
            output.List(placements, placement => output.Text(placement.Name));
        }

        output.Key("duration").Length(duration);
    }

    private void WritePin(ShopPin pin)
    {
        output.Open('{');
        output.Key("machine").Text(pin.Machine);
        output.Key("start").Moment(pin.Start);
        JobSteps.Write(output.Key("operations"), pin.Operations);
        output.Close('}');
    }

    private void WriteLevel(ImmutableArray<WeightedTerm> level) =>
        WriteNumbers(level.Select(entry => KeyValuePair.Create(entry.Term.Name(), entry.Weight)));

    private void WriteNumbers(IEnumerable<KeyValuePair<string, decimal>> numbers)
    {
        output.Open('{');
        foreach (var (name, number) in numbers)
        {
            output.Key(name).Number(number);
        }

        output.Close('}');
    }

    private void Optional(string key, string? name)
    {
        if (name is not null)
        {
            output.Key(key).Text(name);
        }
    }

    private void Optional(string key, decimal? number, decimal? byDefault)
    {
        if (number != byDefault)
        {
            output.Key(key).Number(number);
        }
    }

    private void Optional(string key, Moment? moment)
    {
        if (moment is not null)
        {
            output.Key(key).Moment(moment);
        }
    }

    private void Optional(string key, Length? length)
    {
        if (length is { } given)
        {
            output.Key(key).Length(given);
        }
    }

    private void Optional<T>(string key, ImmutableArray<T> items, Action<T> write)
    {
        if (!items.IsEmpty)
        {
            output.Key(key).List(items, write, onLines: true);
        }
    }

    private void Optional(string key, Amount? amount)
    {
        if (amount is { IsBare: true })
        {
            output.Key(key).Number(amount[""]);
        }
        else if (amount is not null)
        {
            output.Key(key);
            WriteNumbers(amount.Dimensions);
        }
    }

    private void Optional(string key, ImmutableArray<ShopWindow>? windows)
    {
        if (windows is { } given)
        {
            output.Key(key).List(given, window => output.List<Moment?>([window.From, window.To], output.Moment));
        }
    }
}
