using System.Text;
using Kiln.Formats.Tables;
using Kiln.Formats.Tests.Tables;

namespace Kiln.Formats.Tests.Fuzzing;

public class CsvFuzzTests
{
    private static readonly string[] Lists =
    [
        "Order,Part,Quantity,Recipe,Time (h),Ready,Due date,Split\n4101,Käse,280,harden,4,2027-03-01 06:00,2027-03-02,no\n"
            + "4102,pin,3000,temper,1:30,2027-03-01 08:00,2027-03-03 14:30,yes\n",
        "Week 9\nJob,Size,Duration,Release,Due,Weight\n,[kg],[min],,,\nA,10,5,0,9,2\nB,20 kg,7,3,30,1\nTotal,30,12,,,\n",
    ];

    private static readonly (string Name, string Text)[] Shop =
    [
        ("jobs", "Job,Size,Route,Due,Machine,Duration,Lot size\nA,280 kg,hardened,2027-03-28,,,150\nB,kg=9; trays=1,,4,oven,2 h,"),
        ("routes", "Route,Step,Machine,Duration,Family,Max wait\nhardened,1,washer,20,,\nhardened,2,a,3 h,x,4 h\nhardened,2,b,2 h,,"),
        ("machines", "Machine,Group,Capacity (kg),Capacity (trays)\nwasher,,,\na,oven,450,6\nb,oven,300,4"),
        ("shifts", "Machine,Days,From,To,Unattended\noven,Sun,02:30,22:00,yes"),
        ("holidays", "Date,To\n2027-03-29,"),
        ("downtime", "Machine,From,To\nb,2027-03-27 08:00,2027-03-27 12:00"),
        ("setups", "From,To,Time,Cost,Machine\nx,y,45 min,1,oven"),
        ("pinned", "Machine,Start,Job,Step\na,2027-03-28 08:00,B,1"),
        ("windows", "Machine,Kind,From,To\nwasher,available,2027-03-26,2027-04-09"),
        ("settings", "Plan start,2027-03-26 06:00\nTime zone,Europe/Berlin\nTime unit,minutes\nGoal,on-time\nDate order,dmy\nFlow,free"),
    ];

    private static readonly (string Name, string Text)[] ShopWithRules =
    [
        ("jobs", "Job,Quantity,Min lot,Route,After\nA,20,10,r,\nB,5,,r,A"),
        ("routes", "Route,Step,Machine,Duration,Time per piece (s),Temperature,Max wait,Wait from step\n"
            + "r,10,saw,,30,,,\nr,20,oven,2 h,,840-860,4 h,10"),
        ("machines", "Machine,Capacity,Min load,Pauses,Max temperature,Heating,Power (kW),Cost per load\n"
            + "saw,,,yes,,,,\noven,50,10%,,950,120,90,5"),
        ("shared resources", "Resource,Amount,Days,From,To\ncrew,2,Mon,06:00,14:00\nrack,3,,2027-03-26,"),
        ("needs", "Resource,Amount,Machine,During,Time,Route,To step,After\ncrew,1,oven,first,15,,,\nrack,1,,,,r,20,30"),
        ("links", "From job,From step,To job,Min wait\nA,10,B,5"),
        ("tariff", "Days,From,To,Price\nMon,06:00,,0.1\nTue,08:00,20:00,0.3\n,2027-03-27 08:00,2027-03-27 09:00,-1"),
        ("settings", "Plan start,2027-03-26 06:00\nTime zone,Europe/Berlin\nGoal,on-time > runningCost"),
    ];

    private static readonly string[] Headings = [.. Layouts.All.SelectMany(layout => layout.Columns, (_, column) => column.Title)];

    [Fact]
    public void Lists_of_jobs() => Fuzz.Run(
        300,
        random => (Bytes: Damaged(random, random.Pick(Lists)), Options: Options(random), Sheets: random.Next(8) == 0),
        input => Fuzz.AssertSurvivesWriting(Sheets.Bytes(input.Bytes, "jobs.csv", input.Options), input.Sheets),
        input => $"{input.Options}\n{Fuzz.Show(input.Bytes)}");

    [Fact]
    public void Folders() => RunFolders(120, Shop);

    [Fact]
    public void Folders_with_shop_floor_rules() => RunFolders(200, ShopWithRules);

    [Fact]
    public void Day_ahead_prices()
    {
        const string Prices = "Start,End,Price (EUR/MWh)\n2027-03-26 06:00,2027-03-26 07:00,80\n2027-03-28 01:00,,-5\n2027-03-28 03:00,,9";
        var loaded = Sheets.Folder(new(), ShopWithRules);
        Fuzz.Run(60, random => Damaged(random, Prices), bytes => TariffFile.Apply(loaded, new MemoryStream(bytes), "prices"), Fuzz.Show);
    }

    private static void RunFolders(int rounds, (string Name, string Text)[] shop) => Fuzz.Run(
        rounds,
        random => random.Change(
            shop.Select(file => (file.Name, Bytes: Encoding.UTF8.GetBytes(file.Text))).ToList(), (_, files) => Change(random, shop, files)),
        files => Fuzz.AssertSurvivesWriting(
            TableFiles.Read("shop", files.Select(file => ($"{file.Name}.csv", new ReadOnlyMemory<byte>(file.Bytes))), new())),
        files => string.Join('\n', files.Select(file => $"{file.Name}.csv:\n{Fuzz.Show(file.Bytes)}")));

    private static List<(string Name, byte[] Bytes)> Change(
        Random random, (string Name, string Text)[] shop, List<(string Name, byte[] Bytes)> files)
    {
        var (name, text) = random.Pick(shop);
        return random.Next(12) == 0
            ? TextDamage.Items(random, files)
            : files.ConvertAll(file => file.Name == name ? (name, Damaged(random, text)) : file);
    }

    private static ReadOptions Options(Random random) => random.Next(12) switch
    {
        0 => Sheets.Quick with { TimeUnit = random.Pick(Enum.GetValues<TimeUnit>()) },
        1 => Sheets.Quick with { PlanStart = random.Pick(DateTime.MinValue, DateTime.MaxValue), TimeZone = "Pacific/Apia" },
        2 => Sheets.Quick with { DateOrder = random.Pick(Enum.GetValues<DateOrder>()), DecimalMark = DecimalMark.Comma },
        3 => Sheets.Quick with { Encoding = random.Pick("shift_jis", "utf-16", "utf-7", "ascii", "cp37", "0", "-1", "") },
        _ => Sheets.Quick,
    };

    private static byte[] Damaged(Random random, string text)
    {
        var rows = random.Change(text.Split('\n').Select(line => line.Split(',').ToList()).ToList(), Change);
        var separator = random.Pick(",", ",", ";", "\t", "|");
        string Quoted(string cell) => cell.AsSpan().ContainsAny($"\"\n{separator}") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;

        text = (random.Next(15) == 0 ? $"sep={random.Pick(separator, " ", "s", "=", "#", "\u00A0", "🔥")}\n" : "")
            + string.Join('\n', rows.Select(row => string.Join(separator, row.Select(Quoted))));
        return TextDamage.Saved(random, random.Next(6) == 0 ? TextDamage.Words(random, text) : text);
    }

    private static List<List<string>> Change(Random random, List<List<string>> rows)
    {
        var (kind, seed) = (random.Next(10), random.Next());
        if (kind < 2 || rows.Count == 0)
        {
            // The same seed changes the same column in every row.
            return kind == 0 ? TextDamage.Items(random, rows) : rows.ConvertAll(row => TextDamage.Items(new Random(seed), row));
        }

        if (rows[kind == 2 ? 0 : Math.Max(random.Next(rows.Count), random.Next(rows.Count))] is { Count: > 0 } cells)
        {
            var column = random.Next(cells.Count);
            cells[column] = kind == 2
                ? random.Pick(Headings) + random.Pick("", "", " (h)", " [kg]", " in days", " (", " (dd/mm)")
                : Awkward.InPlaceOf(random, cells[column]);
        }

        return rows;
    }
}
