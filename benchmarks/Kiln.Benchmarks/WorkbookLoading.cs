using System.Diagnostics;
using Kiln.Formats;
using Kiln.Formats.Saving;
using Kiln.Formats.Tables;
using Kiln.Planning;
using static System.FormattableString;

namespace Kiln.Benchmarks;

/// <summary>The time from a workbook on disk to a checked problem, in a process that has done nothing else.</summary>
internal static class WorkbookLoading
{
    private static readonly (int Rows, bool HasShifts)[] Cases = [(1000, false), (10_000, false), (10_000, true), (50_000, false)];

    public static int MeasureAll()
    {
        Console.WriteLine("| Rows | Shifts | File (kB) | Load (s) | Peak memory (MB) |");
        Console.WriteLine("|--:|---|--:|--:|--:|");
        var folder = Directory.CreateTempSubdirectory("kiln-");
        try
        {
            var path = Path.Combine(folder.FullName, "orders.xlsx");
            foreach (var (rows, hasShifts) in Cases)
            {
                var shop = Orders(rows);
                AtomicFile.Write(path, stream => ShopWorkbook.Write(hasShifts ? shop : shop with { Shifts = [] }, stream));
                if (!OwnProcess.Run("workbook", path))
                {
                    return 1;
                }
            }

            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static int Measure(string path)
    {
        var clock = Stopwatch.StartNew();
        var shop = ProblemFile.Read(path).Shop;
        var seconds = clock.Elapsed.TotalSeconds;
        using var process = Process.GetCurrentProcess();
        var (kilobytes, megabytes) = (new FileInfo(path).Length / 1e3, process.PeakWorkingSet64 / 1e6);
        var shifts = shop.Shifts.IsEmpty ? "no" : "yes";
        Console.WriteLine(Invariant($"| {shop.Orders.Length:N0} | {shifts} | {kilobytes:N0} | {seconds:0.00} | {megabytes:0} |"));
        return 0;
    }

    /// <summary>Orders with quantities, dates and recipes for 100 ovens, in a time zone and in shifts.</summary>
    private static Planning.Shop Orders(int count)
    {
        var (random, start) = (new Random(1), new DateTime(2027, 3, 1, 6, 0, 0));
        return new()
        {
            PlanStart = Moment.At(start),
            TimeZoneName = "Europe/Berlin",
            Machines = [.. Enumerable.Range(1, 100).Select(number => new ShopMachine($"oven-{number}") { Group = "oven", Capacity = 450 })],
            Shifts =
                [new(TimeText.ParseDays("Mon-Fri")!.Value, TimeSpan.FromHours(6), TimeSpan.FromHours(22)) { Kind = ShiftKind.Staffed }],
            Orders = [.. Enumerable.Range(1, count).Select(Order)],
        };

        ShopOrder Order(int number) =>
            new($"WO-{number}", [new([new("oven", 30 * random.Next(2, 9))]) { Family = $"recipe {random.Next(12)}" }])
            {
                Quantity = random.Next(20, 400),
                Release = Moment.At(start.AddHours(random.Next(240))),
                Due = Moment.OnDay(start.AddDays(random.Next(10, 30))),
                Weight = random.Next(1, 4),
            };
    }
}
