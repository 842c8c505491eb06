using ClosedXML.Excel;
using static Kiln.Formats.Tests.Tables.Exports;
using static Kiln.Formats.Tests.Tables.Sheets;

namespace Kiln.Formats.Tests.Tables;

public class SizeUnitTests
{
    [Theory]
    [InlineData("Total weight (kg)", "800", "700")]
    [InlineData("Total weight", "800", "700")]
    [InlineData("Order weight [t]", "0.8", "0.7")]
    [InlineData("Weight", "800 kg", "0.7 t")]
    [InlineData("Weight (kg),Total weight (kg)", "40,800", "50,700")]
    [InlineData("Weight (kg),Weight (lb)", "800,1764", "700,1543")]
    [InlineData("Weight per piece (kg)", "40", "50")]
    [InlineData("Weight (kg/pc)", "40", "50")]
    [InlineData("Unit weight (g)", "40000", "50000")]
    [InlineData("piece_weight_kg", "40", "50")]
    [InlineData("Weight each", "40 kg", "50")]
    [InlineData("kg/pc", "40", "50")]
    [InlineData("Total weight (kg),Piece weight (kg)", "800,40", ",50")]
    public void Twenty_and_fourteen_pieces_weigh_800_and_700_kg(string heading, string first, string second) => Assert.Equal(
        "800; 700", Sizes(InOven("1000 kg", $"Job,Qty,Recipe,Time (h),{heading} / 1,20,a,4,{first} / 2,14,a,4,{second}")));

    [Theory]
    [InlineData("Job,Qty,Weight,Time (h) / 1,20,800,4 / 2,12,700,4", "Total weight (kg)")]
    [InlineData("Job,Qty,Time (h) / 1,20,4", "no column gives the orders' weights")]
    [InlineData("Job,Time (h) / 1,4", "no column gives the orders' weights")]
    [InlineData("Order,Qty,Weight (kg),Time (h) / A,12,,4 / B,100,950,4", "row 2, column C")]
    [InlineData("Order,Qty,Piece weight (kg),Time (h) / A,,3,4", "row 2, column B")]
    [InlineData("Order,Qty,UoM,Time (h) / A,12,kg,4 / B,100,pcs,4", "weights")]
    [InlineData("Order,Weight (tons),Time (h) / A,1,4", "sizes are in \"tons\"")]
    public void Pieces_are_never_weighed_against_kilograms(string jobs, string cause) =>
        Assert.Contains(cause, Refusal(() => InOven("1000 kg", jobs)));

    [Fact]
    public void A_blank_mass_is_refused_beside_another_dimension_but_not_where_nothing_is_weighed()
    {
        Assert.Contains("row 2", Refusal(() => InOven("900 kg; 6 trays", "Job,Size (kg),Size (trays),Duration / A,,2,60 / B,5,1,60")));
        Assert.Single(Shop(("jobs", "Job,Qty,Machine,Duration / A,5,saw,60"), ("machines", "Machine,Capacity (kg) / saw, / oven,900"))
            .Problem.Jobs);
    }

    [Fact]
    public void A_quantity_may_be_a_mass()
    {
        Assert.Equal("800", Sizes(InOven("1000 kg", "Job,Quantity (kg),Duration / A,800,60")));
        Assert.Equal("800; 700", Sizes(InOven("1000 kg", "Job,Qty,UoM,Duration / A,800,KG,60 / B,0.7,t,60")));
        Assert.Contains("counts pieces", Refusal(() => InOven("1000 pcs", "Job,Quantity (kg),Duration / A,800,60")));
    }

    [Fact]
    public void Each_capacity_limits_what_it_counts()
    {
        const string Jobs = "Job,Qty,Total weight (kg),Duration / A,20,800,60";
        Assert.Equal("20", Sizes(InOven("50 pcs", Jobs)));
        Assert.Equal("800 kg, 20 pieces", Sizes(InOven("1000 kg; 50 pcs", Jobs)));
        AssertWarns(InOven("1000 kg; 6 trays", Jobs), "no job has a size in \"trays\"");
        AssertWarns(InOven("1000", Jobs), "the capacity has no unit");
        var machines = Shop(("jobs", Jobs), ("machines", "Machine,Capacity / a,900 kg / b,1.5 t")).Problem.Machines;
        Assert.Equal([900m, 1500m], machines.Select(machine => machine.Capacity[""].Value));
    }

    [Theory]
    [InlineData("Total weight (kg)", "Weight", "800")]
    [InlineData("Weight per piece (kg)", "Size", "16000")]
    [InlineData("Gewicht (kg/Stk)", "Weight", "16000")]
    public void Naming_a_column_keeps_what_its_heading_says(string heading, string meaning, string size)
    {
        var options = Oven("20000 kg") with { Columns = new Dictionary<string, string> { [heading] = meaning } };
        Assert.Equal(size, Sizes(Shop(options, ("jobs", $"Job,Qty,{heading},Duration / A,20,800,60"))));
    }

    [Theory]
    [InlineData("Capacity (pcs/day)", "1500")]
    [InlineData("Capacity [kg/h]", "1500")]
    [InlineData("Capacity (units per shift)", "1500")]
    [InlineData("Capacity (hours)", "16")]
    [InlineData("Capacity", "1500 pcs/week")]
    public void A_rate_is_no_capacity(string heading, string cell) => Assert.Contains(
        Errors(() => Shop(("jobs", "Order,Quantity,Duration (h) / A,250,4"), ("machines", $"Machine,{heading} / line,{cell}"))),
        error => error.Message.Contains("measures work over time"));

    [Theory]
    [InlineData("Weight")]
    [InlineData("Size")]
    [InlineData("Weight (kg)")]
    public void A_unit_in_a_number_format_counts(string heading)
    {
        XLCellValue[][] rows = [["Job", heading, "Duration"], ["A", 0.8, 1.5]];
        var loaded = Bytes(Workbook(rows, sheet => Show(sheet, "h")), "shop.xlsx", Oven("900 kg"));
        Assert.Equal(("800", "A: oven 90"), (Sizes(loaded), Routes(loaded)));
        Assert.Contains("each piece", Refusal(() => Bytes(Workbook(rows, sheet => Show(sheet, "min/pc")), "shop.xlsx", Oven("900 kg"))));

        static void Show(IXLWorksheet sheet, string time)
        {
            sheet.Cell("B2").Style.NumberFormat.Format = "0.0 \"t\"";
            sheet.Cell("C2").Style.NumberFormat.Format = $"0.0 \"{time}\"";
        }
    }

    [Fact]
    public void Binary_floats_and_database_time_stamps_are_read()
    {
        var loaded = InOven("500", "Job,Size,Weight,Release,Due,Duration (h)"
            + " / A,0.30000000000000004,1.1000000000000001,2027-03-01 09:00:00.000123 UTC,"
            + "2027-03-01T12:00:00.123456789+01:00,0.3333333333333333"
            + " / B,166.66666666666666,2.9999999999999996,01.03.2027 09:00:00.1,,0.8333333333333334");
        Assert.Equal(("0.3; 166.666666666", "A: oven 20; B: oven 50"), (Sizes(loaded), Routes(loaded)));
        Assert.Equal([1.1m, 3m], loaded.Problem.Jobs.Select(job => job.Weight));
        Assert.Equal(0.3m, InOven("5", "Job,Duration / A,0.30000000000000004").Problem.Jobs[0].Operations[0].On[0].Duration);
        Assert.Equal(120, loaded.Problem.Jobs[0].Due);
    }
}
