using Kiln.Validation;
using NodaTime;
using NodaTime.TimeZones;

namespace Kiln.Planning;

/// <summary>A time zone, from Noda Time's own database so that every computer agrees on it.</summary>
internal sealed class PlantZone
{
    private readonly DateTimeZone zone;

    private PlantZone(DateTimeZone zone, string? name) => (this.zone, Name) = (zone, name);

    /// <summary>Null for clocks that never change, where the user named no zone.</summary>
    public string? Name { get; }

    public DateTimeZone Zone => zone;

    public static PlantZone Unnamed => new(DateTimeZone.Utc, null);

    /// <summary>By its IANA or Windows name, in any case; null if there is none.</summary>
    public static PlantZone? Find(string name)
    {
        var id = TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(name)
            ?? DateTimeZoneProviders.Tzdb.Ids.FirstOrDefault(id => id.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        return id is null ? null : new PlantZone(DateTimeZoneProviders.Tzdb[id], id);
    }

    public static string Unknown(string name)
    {
        var ids = DateTimeZoneProviders.Tzdb.Ids;
        var meant = ids.FirstOrDefault(id => id.EndsWith($"/{name.Replace(' ', '_')}", StringComparison.OrdinalIgnoreCase))
            ?? Suggestions.Closest(name, ids);
        return $"there is no time zone {name.Quoted()}; "
            + (meant is null ? "use a name such as \"Europe/Berlin\" or \"America/Chicago\"" : $"did you mean {meant.Quoted()}?");
    }

    /// <summary>The same instant by this zone's clock. Offsets from before standard time are cut to whole minutes.</summary>
    public DateTimeOffset Show(DateTimeOffset date) =>
        date.ToOffset(TimeSpan.FromMinutes(Math.Clamp(zone.GetUtcOffset(Instant.FromDateTimeOffset(date)).Seconds / 60, -840, 840)));

    /// <summary>The instants at which the clock shows a reading: one, or none or two on the night that it changes.</summary>
    public DateTimeOffset[] Readings(DateTime local) => zone.MapLocal(LocalDateTime.FromDateTime(local)) switch
    {
        { Count: 0 } => [],
        { Count: 1 } once => [Show(once.Single())],
        var twice => [Show(twice.First()), Show(twice.Last())],
    };

    /// <summary>
    /// When the clock first shows a reading or jumps past it. Days and shifts change then, so shifts that meet on the clock still meet.
    /// </summary>
    public DateTimeOffset FirstReaching(DateTime local)
    {
        var mapping = zone.MapLocal(LocalDateTime.FromDateTime(local));
        return Show(mapping.Count == 0 ? mapping.LateInterval.Start.InUtc() : mapping.First());
    }

    private DateTimeOffset Show(ZonedDateTime date) => Show(date.ToInstant().ToDateTimeOffset());
}
