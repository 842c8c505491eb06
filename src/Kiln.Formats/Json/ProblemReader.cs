using System.Collections.Immutable;
using System.Text.Json;
using Kiln.Formats.Files;
using Kiln.Validation;

namespace Kiln.Formats.Json;

/// <summary>Reads a problem from JSON. It checks keys and kinds of value; the model checks what they mean.</summary>
internal sealed class ProblemReader(JsonInput input)
{
    private static readonly Shape TopShape =
        new("a problem", ["machines", "jobs"], ["setups", "flow", "pinned", "objective", "version", "$schema"]);

    private static readonly Shape MachineShape = new("a machine", ["id"], ["group", "capacity", "available", "staffed", "initialFamily"]);

    private static readonly Shape JobShape =
        new("a job", ["id", "operations"], ["size", "release", "due", "weight", "deadline", "desiredStart", "earlinessWeight"]);

    private static readonly Shape OperationShape =
        new("an operation", ["on"], ["duration", "family", "size", "maxDuration", "minWait", "maxWait"]);

    private static readonly Shape SetupShape = new("a setup", ["from", "to"], ["time", "cost", "on"]);
    private static readonly Shape PinShape = new("a pinned batch", ["machine", "start", "operations"], []);

    /// <exception cref="InputException">The file is not a well-formed problem.</exception>
    public static LoadedProblem Read(TextFile file)
    {
        using var input = new JsonInput(file);
        try
        {
            var problem = new ProblemReader(input).ReadProblem();
            return new LoadedProblem(problem, [.. ProblemWarnings.Find(problem).Select(warning => input.Locator.At(warning).ToString())]);
        }
        catch (InvalidProblemException exception)
        {
            throw new InputException([.. exception.Errors.Select(input.Locator.At)]);
        }
    }

    private Problem ReadProblem()
    {
        FormatVersion.RefuseNewer(input);
        var top = input.Fields(input.Root, TopShape);
        if (input.Number(top["version"]) is not (null or FormatVersion.Current))
        {
            input.Expected(top["version"], $"{FormatVersion.Current}");
        }

        var machines = input.List(AtMost(top, "machines", Limits.Machines), ReadMachine);
        var setups = input.List(top["setups"], ReadSetup);
        var jobs = input.List(AtMost(top, "jobs", Limits.Jobs), ReadJob);
        var flow = input.Name(top["flow"]) is { } name ? Choice<Flow>(top["flow"], name, "flow rule") : default;
        var pinned = input.List(top["pinned"], ReadPin);
        var objective = ReadObjective(AtMost(top, "objective", Limits.Levels, "levels"));
        input.ThrowIfErrors();
        return new Problem(machines, jobs, objective, setups, flow, pinned);
    }

    /// <summary>Refuses a list that is too long before it is read.</summary>
    private JsonElement AtMost(Fields top, string key, int limit, string? what = null)
    {
        if (top[key].ValueKind != JsonValueKind.Array || top[key].GetArrayLength() <= limit)
        {
            return top[key];
        }

        input.Error(top[key], Findings.TooMany(what ?? key, top[key].GetArrayLength(), limit));
        return default;
    }

    private T Choice<T>(JsonElement element, string name, string what)
        where T : struct, Enum
    {
        var choice = Spelling<T>.Parse(name);
        if (choice is null)
        {
            input.Error(element, $"there is no {what} {name.Quoted()}{Suggestions.HintOrChoices(name, Spelling<T>.All)}");
        }

        return choice ?? default;
    }

    private Machine ReadMachine(JsonElement element)
    {
        var machine = input.Fields(element, MachineShape);
        return new Machine(input.Name(machine["id"]) ?? "")
        {
            Group = input.Name(machine["group"]),
            Capacity = ReadAmount(machine["capacity"]),
            Available = machine.Has("available") ? input.List(machine["available"], ReadWindow) : null,
            Staffed = machine.Has("staffed") ? input.List(machine["staffed"], ReadWindow) : null,
            InitialFamily = input.Name(machine["initialFamily"]),
        };
    }

    private Window ReadWindow(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Array || element.GetArrayLength() != 2)
        {
            input.Expected(element, "a window [from, to], as in [[0, 480], [540, null]]");
            return default;
        }

        return new Window(input.Time(element[0]) ?? 0, element[1].ValueKind == JsonValueKind.Null ? null : input.Time(element[1]));
    }

    private Amount? ReadAmount(JsonElement element) => element.ValueKind == JsonValueKind.Object
        ? new Amount(input.Entries(element).Select(entry => (entry.Name, input.Number(entry.Value) ?? 0)))
        : input.Number(element) is { } bare ? new Amount(bare) : null;

    private Setup ReadSetup(JsonElement element)
    {
        var setup = input.Fields(element, SetupShape);
        return new Setup(input.Name(setup["from"]) ?? "", input.Name(setup["to"]) ?? "")
        {
            Time = input.Time(setup["time"]) ?? 0,
            Cost = input.Number(setup["cost"]) ?? 0,
            On = input.Name(setup["on"]),
        };
    }

    private Job ReadJob(JsonElement element)
    {
        var job = input.Fields(element, JobShape);
        return new Job(input.Name(job["id"]) ?? "", input.List(job["operations"], ReadOperation))
        {
            Size = ReadAmount(job["size"]),
            Release = input.Time(job["release"]) ?? 0,
            Due = input.Time(job["due"]),
            Weight = input.Number(job["weight"]) ?? 1,
            Deadline = input.Time(job["deadline"]),
            DesiredStart = input.Time(job["desiredStart"]),
            EarlinessWeight = input.Number(job["earlinessWeight"]) ?? 1,
        };
    }

    private Operation ReadOperation(JsonElement element)
    {
        var operation = input.Fields(element, OperationShape);
        return new Operation(ReadPlacements(element, operation))
        {
            Family = input.Name(operation["family"]),
            Size = ReadAmount(operation["size"]),
            MaxDuration = input.Time(operation["maxDuration"]),
            MinWait = input.Time(operation["minWait"]) ?? 0,
            MaxWait = input.Time(operation["maxWait"]),
        };
    }

    private ImmutableArray<Placement> ReadPlacements(JsonElement element, Fields operation)
    {
        var on = operation["on"];
        if (on.ValueKind == JsonValueKind.Object)
        {
            if (operation.Has("duration"))
            {
                input.Error(operation["duration"], "\"on\" already gives a duration for each name; remove this one, or make \"on\" a list");
            }

            return [.. input.Entries(on).Select(entry => new Placement(entry.Name, input.Time(entry.Value) ?? 0))];
        }

        if (operation.Has("on") && !operation.Has("duration") && !operation.Misspelt("duration"))
        {
            input.Error(element, "an operation needs \"duration\", unless \"on\" is an object of name: duration");
        }

        var duration = input.Time(operation["duration"]) ?? 0;
        return on.ValueKind == JsonValueKind.Array
            ? input.List(on, name => new Placement(input.Name(name) ?? "", duration))
            : [new Placement(input.Name(on) ?? "", duration)];
    }

    private PinnedBatch ReadPin(JsonElement element)
    {
        var pin = input.Fields(element, PinShape);
        return new PinnedBatch(input.Name(pin["machine"]) ?? "", input.Time(pin["start"]) ?? 0, JobSteps.Read(input, pin["operations"]));
    }

    private Objective? ReadObjective(JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Undefined)
        {
            return null;
        }

        var levels = element.ValueKind == JsonValueKind.Array ? input.List(element, ReadLevel) : [ReadLevel(element)];
        return levels.Skip(1).Aggregate(Objective.Minimize(levels.FirstOrDefault([])), (objective, level) => objective.Then(level));
    }

    private WeightedTerm[] ReadLevel(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            input.Expected(element, "an object of term: weight, such as {\"makespan\": 1}");
            return [];
        }

        return [.. input.Entries(element).Select(entry =>
            new WeightedTerm(Choice<Term>(entry.Value, entry.Name, "term"), input.Number(entry.Value) ?? 0))];
    }
}
