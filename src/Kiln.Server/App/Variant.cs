using System.Text.RegularExpressions;
using Kiln.Formats;
using Kiln.Planning;
using Kiln.Server.Api;
using Kiln.Server.Runs;

namespace Kiln.Server.App;

/// <summary>A copy of a run with changes. Whatever is null stays as it was.</summary>
internal sealed partial record Variant
{
    public string? Name { get; init; }

    public double? TimeLimit { get; init; }

    public string? Goal { get; init; }

    /// <summary>Whether the copy may set orders aside.</summary>
    public bool? SetAside { get; init; }

    /// <summary>All the pins of the copy.</summary>
    public Pin[]? Pins { get; init; }

    public AddedMachine? Add { get; init; }

    public MachineDown? Down { get; init; }

    /// <param name="shop">A run's shop, changed.</param>
    /// <param name="warnings">The warnings about the file that the run came from, which hold for the copy too.</param>
    public static LoadedProblem Compile(Shop shop, params IEnumerable<string> warnings)
    {
        try
        {
            var source = new ShopSource(error => new InputError("", Subject(error.Path), error.Message), []) { Warnings = [.. warnings] };
            return ShopCompiler.Compile(shop, source, past: null);
        }
        catch (InputException exception)
        {
            throw new RefusedException(exception.Message);
        }
    }

    /// <summary>The copy starts from the run's plan, so that it is no worse wherever that plan still holds.</summary>
    public RunRequest Of(RunRecord run, LoadedProblem loaded, Schedule? plan)
    {
        var shop = Pins is null ? loaded.Shop : App.Pins.Into(loaded, plan, App.Pins.Read(Pins));
        shop = Add?.ApplyTo(shop) ?? shop;
        var changed = Upload.WithGoal(Compile(Down?.ApplyTo(shop) ?? shop, loaded.Warnings), Goal);
        var (before, after) = ((loaded.Unit ?? TimeUnit.Minutes).Seconds(), (changed.Unit ?? TimeUnit.Minutes).Seconds());
        decimal Carried(decimal time) => Math.Round(time * before / after, Limits.DecimalPlaces);
        var start = plan is null ? null : plan with
        {
            Batches = [.. plan.Batches.Select(batch => batch with { Start = Carried(batch.Start), End = Carried(batch.End) })],
        };
        return new(changed, Name ?? NameAfter(run.Name, loaded.OwnPins.Length))
        {
            TimeLimit = TimeLimit,
            Parent = run.Id,
            SetsAside = SetAside ?? !loaded.SetAside.IsEmpty,
            Start = start is null ? null : App.Pins.Apply(changed.Problem, start),
        };
    }

    /// <summary>The user made a change on a form, and never saw the shop that a path leads into.</summary>
    private static string Subject(string path) => path.Split('[')[0] switch
    {
        "pinned" => "A pin",
        "downtime" => path.EndsWith(".to", StringComparison.Ordinal) ? "The end of the downtime" : "The downtime",
        "machines" => "The new machine",
        _ => path,
    };

    [GeneratedRegex(", ([0-9]+|no) pins?$")]
    private static partial Regex PinCount();

    private string NameAfter(string name, int formerPins)
    {
        var pins = Pins is null || (Pins is [] && formerPins == 0) ? null
            : Pins.Length switch { 0 => "no pins", 1 => "1 pin", var many => $"{many} pins" };
        string?[] changes =
        [
            Add is null ? null : $"with {Add.Name.Trim()}", Down is null ? null : $"{Down.Machine} down", Goal, pins,
            SetAside == true ? "what can be planned" : null,
        ];
        var stem = pins is null ? name : PinCount().Replace(name, "");
        return string.Join(", ", changes.OfType<string>().DefaultIfEmpty("copy").Prepend(stem));
    }
}
