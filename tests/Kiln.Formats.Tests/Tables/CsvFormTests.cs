using System.Text;
using static Kiln.Formats.Tests.Tables.Sheets;

namespace Kiln.Formats.Tests.Tables;

public class CsvFormTests
{
    private const string Clean = "Job,Size,Duration,Due\n007,1200.5,90,2027-03-25\nKäse,3,150,2027-04-03 14:30\n";

    [Fact]
    public void The_clean_file_means_what_it_says()
    {
        // From 1 March 00:00, the end of 25 March is 25 days away, and 3 April 14:30 is 33 days and 870 minutes.
        var problem = Listed(Clean, Dated).Problem;
        Assert.Equal(
            [("007", 1200.5m, 90m, 36_000m), ("Käse", 3m, 150m, 48_390m)],
            problem.Jobs.Select(job => (job.Id, job.Size[""].Value, job.Operations[0].On[0].Duration, job.Due.Value)));
        Assert.Equal([("oven-1", 2000m), ("oven-2", 2000m)], problem.Machines.Select(oven => (oven.Id, oven.Capacity[""].Value)));
        Assert.Equal(Term.TotalTardiness, problem.Objective.Levels[0][0].Term);
    }

    [Theory]
    [InlineData("Job;Size;Duration;Due\r\n007;1.200,5;90;25.03.2027\r\nKäse;3;150;03.04.2027 14:30\r\n")]
    [InlineData("Job\tSize\tDuration\tDue\r007\t1,200.5\t1:30\t3/25/2027\rKäse\t3\t2:30:00\t4/3/2027 2:30 PM")]
    [InlineData("sep=|\nJob|Size|Duration|Due\n007|1 200,5|1,5 h|25/03/27\nKäse|3|2 h 30 min|03/04/27 14:30\n")]
    [InlineData("Orders, week 9\n\n,,,\nJOB ID,size (pieces),PROCESSING_TIME,Due date\n\n007,\"1,200.5\",90,25 Mar 2027\n,,,\n"
        + "Käse,3,150,\"Sat, April 3, 2027 14:30\"\n")]
    [InlineData(",Part,Due,Order no.,Size,Processing Time (h),\n,5\" pipe,2027/03/25,=\"007\",1'200.5,1.5,\n"
        + ",\"a\nb\",2027-04-03T14:30:00, Käse\u00A0,3.0,2.5,\n")]
    [InlineData("Job,Weight (kg),duration_min,Due\n007,1200.5 kg,90,25-Mar-27\nJob,Weight (kg),duration_min,Due\n"
        + "Käse,3,150,2027-04-03 14:30\nTotal,1203.5,240,\n")]
    [InlineData("Job,Size,Duration,Due\n,[kg],[h],\n007,1200.5,1.5,2027-03-25\nKäse,3,2.5,2027-04-03\u00A014:30\n")]
    [InlineData("sep= \nJob Size Time（h） Due\n007 1200.5 1.5 2027-03-25\nKäse 3 2.5 \"2027-04-03 14:30\"\n")]
    public void Every_form_gives_the_same_problem(string text) => AssertClean(Listed(text, Dated));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void Every_encoding_gives_the_same_problem(int page, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        var loaded = Bytes([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)], "jobs.csv", Dated);
        AssertClean(loaded);
        Assert.Equal(page == 1252, loaded.Notes.Any(note => note.Contains("windows-1252 was assumed")));
    }

    [Fact]
    public void Another_code_page_can_be_named()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(1250).GetBytes("Job,Duration\nŁódź,5");
        Assert.Equal("Łódź", Bytes(bytes, "jobs.csv", Quick with { Encoding = "cp1250" }).Problem.Jobs[0].Id);
        Assert.Contains("no encoding", Refusal(() => Bytes(bytes, "jobs.csv", Quick with { Encoding = "polish" })));
    }

    [Fact]
    public void A_stray_byte_does_not_turn_utf8_into_a_code_page() =>
        Assert.Contains("line 3", Refusal(() => Bytes([.. "Job,Duration\nKäse,5\nB"u8, 0xE9, .. ",5"u8], "jobs.csv")));

    [Fact]
    public void Likely_slips_get_a_warning()
    {
        var notes = Listed("Job,Size,Duration,Recipe\nA,4,5,Temper\nB,,5,temper.").Warnings;
        Assert.Contains(notes, note => note.Contains("\"Temper\" and \"temper.\" are two families"));
        Assert.Contains(notes, note => note.Contains("\"B\" has no size"));
    }

    [Theory]
    [InlineData("gl\u00FChen", "glu\u0308hen")]
    [InlineData("harden", "ｈａｒｄｅｎ")]
    public void Families_that_look_the_same_get_a_warning(string one, string other) =>
        Assert.Contains(Listed($"Job,Duration,Recipe\nA,5,{one}\nB,5,{other}").Warnings, note => note.Contains("are two families"));

    [Fact]
    public void A_date_that_lost_its_format_gets_a_warning_even_where_the_unit_is_stated() => Assert.Contains(
        Listed("Job,Duration,Due\nA,5,46448", Dated with { TimeUnit = TimeUnit.Minutes }).Warnings,
        note => note.Contains("\"46448\" looks like a date that is stored as a number, but is taken as minutes"));

    [Fact]
    public void An_ambiguous_date_needs_a_clue_or_the_setting()
    {
        const string Text = "Job,Duration,Release\nA,5,03/04/2027\n";
        Assert.Contains("--date-order", Refusal(() => Listed(Text, Dated)));

        // 3 April is 33 days after 1 March, and 4 March is 3.
        Assert.Equal(33 * 1440, Listed(Text, Dated with { DateOrder = DateOrder.DayFirst }).Problem.Jobs[0].Release);
        Assert.Equal(3 * 1440, Listed(Text, Dated with { DateOrder = DateOrder.MonthFirst }).Problem.Jobs[0].Release);
        Assert.Equal(3 * 1440, Listed("Job,Duration,Release,Booked\nA,5,03/04/2027,02/17/2027", Dated).Problem.Jobs[0].Release);
        Assert.Contains("has both", Refusal(() => Listed(Text + "B,5,25/03/2027\nC,5,03/25/2027", Dated)));
    }

    [Theory]
    [InlineData("1.234", DecimalMark.Point, "0.5")]
    [InlineData("1,234", DecimalMark.Comma, "0,5")]
    public void An_ambiguous_number_needs_a_clue_or_the_setting(string number, DecimalMark mark, string clue)
    {
        var text = $"Job;Size;Duration\nA;{number};5\n";
        Assert.Contains("--decimal", Refusal(() => Listed(text)));
        Assert.Equal(1.234m, Listed(text, Quick with { DecimalMark = mark }).Problem.Jobs[0].Size[""]);
        Assert.Equal(1234m, Listed(text, Quick with { DecimalMark = 1 - mark }).Problem.Jobs[0].Size[""]);
        Assert.Equal(1.234m, Listed($"{text}B;1;{clue}").Problem.Jobs[0].Size[""]);
    }

    [Fact]
    public void A_unit_in_one_heading_holds_for_plain_numbers_and_two_units_need_a_choice()
    {
        var loaded = Listed("Job,Processing Time (h),Due\nA,1.5,8");
        Assert.Equal(
            (TimeUnit.Hours, 1.5m, 8m), (loaded.Unit, loaded.Problem.Jobs[0].Operations[0].On[0].Duration, loaded.Problem.Jobs[0].Due));
        var mixed = Listed("Job,Duration [min],Due (days)\nA,30,2").Problem.Jobs[0];
        Assert.Equal((30m, 2880m), (mixed.Operations[0].On[0].Duration, mixed.Due));
        Assert.Contains("unclear what \"4\" counts", Refusal(() => Listed("Job,Duration (min),Due (h),Release\nA,30,8,4")));
    }

    [Fact]
    public void The_reading_says_what_was_used_and_warns_of_near_misses()
    {
        var loaded =
            Listed("Title\nOrder,Part,Ofenzeit (h),Due dtae\nA,pin,2,7", Quick with { Columns = Meaning("Ofenzeit (h)", "duration") });
        var sheet = Assert.Single(loaded.Sheets);
        Assert.Equal(("Jobs", 2, 1), (sheet.Meaning, sheet.HeadingRow, sheet.Rows));
        Assert.Equal(
            [new("A", "Order", "Job", null), new("B", "Part", null, null), new("C", "Ofenzeit (h)", "Duration", "hours"),
                new("D", "Due dtae", null, null)],
            sheet.Columns.ToArray<ColumnReading>());
        Assert.Contains(loaded.Warnings, note => note.Contains("\"Due dtae\" is ignored; if it means \"Due\""));
    }

    [Theory]
    [InlineData("Total,30,", 2, "row of totals")]
    [InlineData(",30,12", 2, "row of totals")]
    [InlineData("Total,4,9", 3, "taken as data")]
    public void A_totals_row_neither_becomes_a_job_nor_hides_one(string last, int jobs, string note)
    {
        var loaded = Listed($"Job,Size,Duration\nA,10,5\nB,20,7\n{last}");
        Assert.Equal(jobs, loaded.Problem.Jobs.Length);
        Assert.Contains(loaded.Notes.Concat(loaded.Warnings), line => line.Contains("row 4") && line.Contains(note));
    }

    [Fact]
    public void Subtotals_and_their_total_are_left_out() => Assert.Equal(
        ["A", "B", "C", "D"],
        Listed("Job,Duration\nA,1\nB,2\nSubtotal,3\nC,4\nD,5\n,9\nTotal,12").Problem.Jobs.Select(job => job.Id));

    [Fact]
    public void A_totals_row_does_not_become_a_machine() => Assert.Equal(
        ["a", "b"],
        Folder(null, ("jobs", "Job,Duration\nA,5"), ("machines", "Machine,Capacity\na,450\nb,300\nTotal,750"))
            .Problem.Machines.Select(machine => machine.Id));

    private static Dictionary<string, string> Meaning(string heading, string meaning) => new() { [heading] = meaning };

    private static void AssertClean(LoadedProblem loaded) =>
        Assert.Equal(Samples.Json(Listed(Clean, Dated).Problem), Samples.Json(loaded.Problem));
}
