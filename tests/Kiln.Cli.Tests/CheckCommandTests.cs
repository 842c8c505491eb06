namespace Kiln.Cli.Tests;

public class CheckCommandTests : CommandTest
{
    [Fact]
    public void A_valid_schedule_gets_every_term_and_the_figures()
    {
        var outcome = Check("""
            { "machine": "oven", "start": 0, "end": 30, "operations": [{ "job": "A", "step": 1 }] },
            { "machine": "oven", "start": 40, "end": 60, "operations": [{ "job": "B", "step": 1 }] }
            """);
        Assert.Equal((0, ""), (outcome.Code, outcome.Error));
        var unlisted = Enum.GetValues<Term>().Where(term => !outcome.Out.Contains($"{term}", StringComparison.OrdinalIgnoreCase));
        Assert.Equal([Term.RunningCost, Term.Underload], unlisted);

        // B is 5 late, and the oven runs for 50 of 60.
        Assert.Matches(@"squaredTardiness +25\s", outcome.Out);
        Assert.Matches("Utilisation +83%", outcome.Out);
        Assert.Contains("Valid", outcome.Out);
    }

    [Fact]
    public void An_invalid_schedule_gets_every_broken_rule()
    {
        var outcome = Check("""
            { "machine": "oven", "start": 0, "end": 30, "operations": [{ "job": "A", "step": 1 }, { "job": "B", "step": 1 }] }
            """);
        Assert.Equal(1, outcome.Code);
        Assert.Contains("- The batch on \"oven\" at 0 (jobs \"A\", \"B\") holds 500, but the capacity is 450.", outcome.Out);
        Assert.Contains("- Job \"B\" step 1 on \"oven\" at 0 starts before the job's release at 40.", outcome.Out);
        Assert.Contains("Invalid: 2 violations.", outcome.Out);
    }

    [Fact]
    public void A_file_that_is_no_schedule_is_bad_input() => AssertRefused(Check("{"), "plan.json");

    private Outcome Check(string batches) =>
        Run("check", Write("problem.json", TwoJobs), Write("plan.json", $$"""{ "batches": [{{batches}}] }"""));
}
