using Kiln.Planning;

namespace Kiln.Formats.Tests.Fuzzing;

/// <summary>Values at and beyond the edges of what the readers take.</summary>
internal static class Awkward
{
    /// <summary>All are numbers in JSON.</summary>
    public static readonly string[] Numbers =
    [
        "0", "-0", "1", "2", "3", "-1", "7", "60", "0.5", "1.234", "1e2", "0.000000001", "0.0000000001", "0.333333333", "1e-28", "1e-400",
        "2147483647", "2147483648", "-2147483648", "999999999999.999999999", "1000000000000", "-1000000000000", "1000000000001",
        "9223372036854775808", "79228162514264337593543950335", "-79228162514264337593543950335", "1e28", "1e400",
    ];

    /// <summary>In Berlin the clocks skip 02:30 on 28 March 2027, and show it twice on 31 October.</summary>
    public static readonly string[] Dates =
    [
        "2027-03-02", "2027-03-03 14:30:15", "2027-03-02 24:00", "2027-03-28 02:30", "2027-10-31 02:30", "2027-10-31 02:30+01:00",
        "2027-03-02T06:00:00Z", "2027-02-29", "2028-02-29", "2011-12-30", "1893-04-01 00:03", "1900-01-01", "0000-01-01", "0001-01-01",
        "0001-01-01 00:00+14:00", "9999-12-30 24:00", "9999-12-31", "9999-12-31 23:59:59-14:00", "9999-12-31 24:00", "2027-03-02 06:00+99",
        "03/04/2027", "25.03.27", "3/25/2027 2:30 pm", "31 Dec 9999", "March 2, 2027", "2 Foo 2027", "46448", "20270302",
    ];

    public static readonly string[] Durations =
    [
        "1:30", "0:00", "24:00", "6 am", "12:00:01", "99999:59:59", "20 s", "1.5 h", "1 h 0.000000001 s", "0.000000001 s", "2 d",
        "999999999999 d", "999999999999 d 1 s", "-1 h", "1,5 h", "3 weeks",
    ];

    public static readonly string[] Words =
    [
        "", " ", "oven", "furnace", "washer", "a", "x", "A", "A#1", "4101", "Total", "never", "yes", "no", "Mon-Fri", "Sun-Sat", "daily",
        "seconds", "hours", "days", "sameOrder", "sameBatches", "staffed", "Pacific/Apia", "Australia/Lord_Howe", "UTC", "Mars/Olympus",
        "on-time > makespan", "squaredTardiness=1000000000000, batchCount=1000000000000", "ymd", "comma", "kg=1; trays=2",
        "1,234", "1.234,5", "1 000", "=1+1", "#REF!", "\"", "\"\\ud800\"", "\" a\"", "a, b", "jobs[9]", "[x]", "{0}", "\u001B[31m", "a\nb",
        "\u202E", "\u0130", "\u212A", "٣", "烤箱🔥", "900 kg; 6 trays", "-", new('9', 400), new('w', 3000),
    ];

    /// <summary>Mostly of the same kind as the value that it replaces, so that it reaches the code behind the parser.</summary>
    public static string InPlaceOf(Random random, string value) => random.Pick(
        random.Next(4) == 0 ? random.Pick<string[]>(Numbers, Dates, Durations, Words)
        : ExactNumber.Parse(value) is not null ? Numbers
        : value is [>= '0' and <= '9', _, _, _, '-', ..] ? Dates
        : value is [>= '0' and <= '9', ..] ? Durations
        : Words);
}
