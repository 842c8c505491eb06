using System.Collections.Immutable;

namespace Kiln.Formats.Json;

/// <summary>Writes a problem as JSON, leaving out the values that are the defaults.</summary>
internal sealed class ProblemWriter(JsonOutput output)
{
    public void Write(Problem problem)
    {
        output.Open('{', onLines: true);
        output.Key("version").Number(FormatVersion.Current);
        output.Key("machines").List(problem.Machines, WriteMachine, onLines: true);
        if (!problem.Setups.IsEmpty)
        {
            output.Key("setups").List(problem.Setups, WriteSetup, onLines: true);
        }

        output.Key("jobs").List(problem.Jobs, WriteJob, onLines: true);
        Optional("flow", problem.Flow == Flow.Free ? null : Spelling<Flow>.Of(problem.Flow));
        if (!problem.Pinned.IsEmpty)
        {
            output.Key("pinned").List(problem.Pinned, WritePin, onLines: true);
        }

        output.Key("objective");
        if (problem.Objective.Levels is [var only])
        {
            WriteLevel(only);
        }
        else
        {
            output.List(problem.Objective.Levels, WriteLevel);
        }

        output.Close('}');
    }

    private void WriteMachine(Machine machine)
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

    private void WriteSetup(Setup setup)
    {
        output.Open('{');
        output.Key("from").Text(setup.From);
        output.Key("to").Text(setup.To);
        Optional("time", setup.Time, 0);
        Optional("cost", setup.Cost, 0);
        Optional("on", setup.On);
        output.Close('}');
    }

    private void WriteJob(Job job)
    {
        output.Open('{');
        output.Key("id").Text(job.Id);
        Optional("size", job.Size);
        Optional("release", job.Release, 0);
        Optional("due", job.Due, null);
        Optional("weight", job.Weight, 1);
        Optional("deadline", job.Deadline, null);
        Optional("desiredStart", job.DesiredStart, null);
        Optional("earlinessWeight", job.EarlinessWeight, 1);
        output.Key("operations").List(job.Operations, WriteOperation);
        output.Close('}');
    }

    private void WriteOperation(Operation operation)
    {
        output.Open('{');
        WritePlacements(operation.On);
        Optional("family", operation.Family);
        Optional("size", operation.Size);
        Optional("maxDuration", operation.MaxDuration, null);
        Optional("minWait", operation.MinWait, 0);
        Optional("maxWait", operation.MaxWait, null);
        output.Close('}');
    }

    private void WritePlacements(ImmutableArray<Placement> placements)
    {
        output.Key("on");
        var duration = placements[0].Duration;
        if (placements.Any(placement => placement.Duration != duration))
        {
            WriteNumbers(placements.Select(placement => KeyValuePair.Create(placement.Name, placement.Duration)));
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

        output.Key("duration").Number(duration);
    }

    private void WritePin(PinnedBatch pin)
    {
        output.Open('{');
        output.Key("machine").Text(pin.Machine);
        output.Key("start").Number(pin.Start);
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

    private void Optional(string key, ImmutableArray<Window>? windows)
    {
        if (windows is { } given)
        {
            output.Key(key).List(given, window => output.List<decimal?>([window.From, window.To], output.Number));
        }
    }
}
