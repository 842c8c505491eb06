using System.Text;
using Kiln.Formats.Files;
using Kiln.Formats.Json;

namespace Kiln.Formats.Tests.Fuzzing;

public class JsonFuzzTests
{
    /// <summary>Uses every key for dates, shifts and quantities, and runs over the night on which the clocks go forward.</summary>
    private const string Dated = """
        {
          "planStart": "2027-03-26 06:00", "timeZone": "Europe/Berlin", "timeUnit": "hours",
          "machines": [
            {"id": "washer", "available": [["2027-03-26", "2027-04-09"]]},
            {"id": "a", "group": "oven", "capacity": 450, "initialFamily": "x"},
            {"id": "b", "group": "oven", "capacity": 300, "staffed": [[0, null]]}
          ],
          "shifts": [{"on": "oven", "days": "Sun", "from": "02:30", "to": "02:00", "kind": "staffed"}],
          "holidays": ["2027-03-29", {"from": "2027-04-01", "to": "2027-04-02", "on": ["a"]}],
          "downtime": [{"on": "b", "from": "2027-03-27 08:00", "to": "2027-03-27 12:00"}],
          "setups": [{"from": "x", "to": "y", "time": "0:30", "cost": 2}],
          "jobs": [
            {"id": "A", "quantity": 700, "split": true, "release": "2027-03-26 08:00", "due": "2027-03-28", "weight": 2, "operations": [
              {"on": "washer", "duration": "30 min"},
              {"on": "oven", "duration": "3 h", "family": "y", "minWait": 1, "maxDuration": "1 d"}]},
            {"id": "B", "size": 90, "quantity": 10, "lotSize": 6, "deadline": "2027-04-30 12:00", "desiredStart": 4, "operations": [
              {"on": {"a": 2, "b": "2:30"}, "family": "x"}, {"on": "washer", "duration": 1, "maxWait": "2 d"}]},
            {"id": "C", "operations": [{"on": "washer", "duration": 1}]}
          ],
          "pinned": [{"machine": "washer", "start": "2027-03-26 06:00", "operations": [{"job": "C", "step": 1}]}],
          "objective": {"squaredTardiness": 1, "batchCount": 2}
        }
        """;

    private const string Plain = """
        {
          "machines": [{"id": "washer"}, {"id": "oven", "capacity": 2, "initialFamily": "x"}],
          "setups": [{"from": "x", "to": "y", "time": 1}],
          "jobs": [
            {"id": "A", "due": 9, "operations": [{"on": "washer", "duration": 2}, {"on": "oven", "duration": 60, "family": "y"}]},
            {"id": "B", "deadline": 99, "operations": [{"on": "washer", "duration": 1}, {"on": "oven", "duration": 7, "maxWait": 3}]}
          ],
          "objective": {"squaredTardiness": 1}
        }
        """;

    [Theory]
    [InlineData(false, 400)]
    [InlineData(true, 150)]
    public void Problems(bool hasDates, int rounds) => Fuzz.Run(
        rounds,
        random => (Bytes: Damaged(random, hasDates ? Dated : Samples.Everything), Sheets: random.Next(8) == 0),
        input => Fuzz.AssertSurvivesWriting(ProblemFile.Read(new MemoryStream(input.Bytes), "shop.json"), input.Sheets),
        input => Fuzz.Show(input.Bytes));

    [Theory]
    [InlineData(false, 300)]
    [InlineData(true, 150)]
    public void Schedules_that_are_checked_and_replanned(bool hasDates, int rounds)
    {
        var problem = ProblemFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(hasDates ? Dated : Plain)), "shop.json");
        var first = Plants.Saved(problem, Plants.Solve(problem));
        var replanned = SavedSchedule.Parse(first).Replan(problem, "3", "2");
        string[] plans = [first, Plants.Saved(replanned, Plants.Solve(replanned))];
        Fuzz.Run(rounds, random => Damaged(random, random.Pick(plans)), Use, Fuzz.Show);

        void Use(byte[] bytes)
        {
            var saved = ScheduleReader.Read(TextFile.Decode("plan.json", bytes));
            var (matched, schedule) = saved.CarryTo(problem);
            Checker.Check(matched.Problem, schedule);
            try
            {
                var again = saved.Replan(problem, "5", "1 h");
                again.Replan.Changes(Checker.Check(again.Problem, again.Replan.Former));
            }
            catch (FormatException exception)
            {
                Assert.Contains("before the plan's start", exception.Message);
            }
        }
    }

    private static byte[] Damaged(Random random, string json) => TextDamage.Saved(random, JsonDamage.Apply(random, json));
}
