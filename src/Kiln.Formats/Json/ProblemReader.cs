using System.Collections.Immutable;
using System.Text.Json;
using Kiln.Formats.Files;
using Kiln.Formats.Plant;
using Kiln.Validation;

namespace Kiln.Formats.Json;

/// <summary>Reads a problem from JSON. It checks keys and kinds of value; the model checks what they mean.</summary>
internal sealed class ProblemReader(JsonInput input)
{
    private static readonly Shape TopShape = new(
        "a problem",
        ["machines", "jobs"],
        [
            "setups", "flow", "pinned", "objective", "version", "$schema",
            "planStart", "timeZone", "timeUnit", "shifts", "holidays", "downtime",
        ]);

    private static readonly Shape MachineShape = new("a machine", ["id"], ["group", "capacity", "available", "staffed", "initialFamily"]);

    private static readonly Shape JobShape = new(
        "a job",
        ["id", "operations"],
        ["size", "release", "due", "weight", "deadline", "desiredStart", "earlinessWeight", "quantity", "split", "lotSize"]);

    private static readonly Shape OperationShape =
        new("an operation", ["on"], ["duration", "family", "size", "maxDuration", "minWait", "maxWait"]);

    private static readonly Shape SetupShape = new("a setup", ["from", "to"], ["time", "cost", "on"]);
    private static readonly Shape PinShape = new("a pinned batch", ["machine", "start", "operations"], []);

    /// <exception cref="InputException">The file is not a well-formed problem.</exception>
    public static LoadedProblem Read(TextFile file)
    {
        // The shop outlives the document, so the rare file with a mistake or a warning is parsed once more to place it.
        var again = new Lazy<JsonInput>(() => new JsonInput(file));
        using var input = new JsonInput(file);
        return ShopCompiler.Compile(
            new ProblemReader(input).ReadShop(),
            error => error.Path.Length == 0 ? new InputError(file.Name, "", error.Message) : again.Value.Locator.At(error));
    }

    private Shop ReadShop()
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
        var shop = new Shop
        {
            Machines = machines,
            Setups = setups,
            Jobs = jobs,
            Flow = input.Choice<Flow>(top["flow"], "flow rule"),
            Pinned = input.List(top["pinned"], ReadPin),
            Objective = ReadGoal(AtMost(top, "objective", Limits.Levels, "levels")),
            PlanStart = input.Moment(top["planStart"]),
            TimeZone = input.Name(top["timeZone"]),
            TimeUnit = input.Unit(top["timeUnit"]),
            Shifts = input.List(top["shifts"], input.Shift),
            Holidays = input.List(top["holidays"], input.Holiday),
            Downtime = input.List(top["downtime"], input.Downtime),
        };
        input.ThrowIfErrors();
        return shop;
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

    private ShopMachine ReadMachine(JsonElement element)
    {
        var machine = input.Fields(element, MachineShape);
        return new ShopMachine(input.Name(machine["id"]) ?? "")
        {
            Group = input.Name(machine["group"]),
            Capacity = ReadAmount(machine["capacity"]),
            Available = machine.Has("available") ? input.List(machine["available"], ReadWindow) : null,
            Staffed = machine.Has("staffed") ? input.List(machine["staffed"], ReadWindow) : null,
            InitialFamily = input.Name(machine["initialFamily"]),
        };
    }

    private ShopWindow ReadWindow(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Array || element.GetArrayLength() != 2)
        {
            input.Expected(element, "a window [from, to], as in [[0, 480], [540, null]]");
            return new ShopWindow(0m, null);
        }

        return new ShopWindow(input.Moment(element[0]) ?? 0m, element[1].ValueKind == JsonValueKind.Null ? null : input.Moment(element[1]));
    }

    private Amount? ReadAmount(JsonElement element) => element.ValueKind == JsonValueKind.Object
        ? new Amount(input.Entries(element).Select(entry => (entry.Name, input.Number(entry.Value) ?? 0)))
        : input.Number(element) is { } bare ? new Amount(bare) : null;

    private ShopSetup ReadSetup(JsonElement element)
    {
        var setup = input.Fields(element, SetupShape);
        return new ShopSetup(input.Name(setup["from"]) ?? "", input.Name(setup["to"]) ?? "")
        {
            Time = input.Length(setup["time"]) ?? default,
            Cost = input.Number(setup["cost"]) ?? 0,
            On = input.Name(setup["on"]),
        };
    }

    private ShopJob ReadJob(JsonElement element)
    {
        var job = input.Fields(element, JobShape);
        return new ShopJob(input.Name(job["id"]) ?? "", input.List(job["operations"], ReadOperation))
        {
            Size = ReadAmount(job["size"]),
            Release = input.Moment(job["release"]),
            Due = input.Moment(job["due"]),
            Weight = input.Number(job["weight"]) ?? 1,
            Deadline = input.Moment(job["deadline"]),
            DesiredStart = input.Moment(job["desiredStart"]),
            EarlinessWeight = input.Number(job["earlinessWeight"]) ?? 1,
            Quantity = input.Number(job["quantity"]),
            Split = input.Flag(job["split"]),
            LotSize = input.Number(job["lotSize"]),
        };
    }

    private ShopOperation ReadOperation(JsonElement element)
    {
        var operation = input.Fields(element, OperationShape);
        return new ShopOperation(ReadPlacements(element, operation))
        {
            Family = input.Name(operation["family"]),
            Size = ReadAmount(operation["size"]),
            MaxDuration = input.Length(operation["maxDuration"]),
            MinWait = input.Length(operation["minWait"]) ?? default,
            MaxWait = input.Length(operation["maxWait"]),
        };
    }

    private ImmutableArray<ShopPlacement> ReadPlacements(JsonElement element, Fields operation)
    {
        var on = operation["on"];
        if (on.ValueKind == JsonValueKind.Object)
        {
            if (operation.Has("duration"))
            {
                input.Error(operation["duration"], "\"on\" already gives a duration for each name; remove this one, or make \"on\" a list");
            }

            return [.. input.Entries(on).Select(entry => new ShopPlacement(entry.Name, input.Length(entry.Value) ?? default))];
        }

        if (operation.Has("on") && !operation.Has("duration") && !operation.Misspelt("duration"))
        {
            input.Error(element, "an operation needs \"duration\", unless \"on\" is an object of name: duration");
        }

        var duration = input.Length(operation["duration"]) ?? default;
        return on.ValueKind == JsonValueKind.Array
            ? input.List(on, name => new ShopPlacement(input.Name(name) ?? "", duration))
            : [new ShopPlacement(input.Name(on) ?? "", duration)];
    }

    private ShopPin ReadPin(JsonElement element)
    {
        var pin = input.Fields(element, PinShape);
        return new ShopPin(input.Name(pin["machine"]) ?? "", input.Moment(pin["start"]) ?? 0m, JobSteps.Read(input, pin["operations"]));
    }

    private Goal? ReadGoal(JsonElement element)
    {
        try
        {
            return element.ValueKind switch
            {
                JsonValueKind.Undefined => null,
                JsonValueKind.String => Goal.Parse(input.Name(element) ?? ""),
                JsonValueKind.Array => new Goal(Goal.Join(input.List(element, ReadLevel))),
                _ => new Goal(Objective.Minimize(ReadLevel(element))),
            };
        }
        catch (FormatException exception)
        {
            input.Error(element, exception.Message);
            return null;
        }
    }

    private ImmutableArray<WeightedTerm> ReadLevel(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            input.Expected(element, "an object of term: weight, such as {\"makespan\": 1}");
            return [];
        }

        return [.. input.Entries(element).Select(entry =>
            new WeightedTerm(input.Choice<Term>(entry.Value, entry.Name, "term"), input.Number(entry.Value) ?? 0))];
    }
}
