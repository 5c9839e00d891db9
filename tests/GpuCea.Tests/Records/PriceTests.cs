using GpuCea.Tests.Input;

namespace GpuCea.Tests.Records;

public sealed class PriceTests : IDisposable
{
    private const string Keys = """
        [[cost]]
        name = "care"
        log = { file = "log.csv", date = "day", code = "code" }
        [prices]
        file = "prices.csv"
        index = "index.csv"
        year = "2022/23"

        """;

    private readonly Export export = new Export()
        .With("log.csv", "id,day,code\nP1,2021-01-05,aa01\nP1,2021-05-05, AA  02")
        .With(
            "prices.csv",
            "code,unit_cost,year\nAA 01,200,2020-21\nAA 02,50,22/23\ngp,30,2020/2021\nunused,see note,1999"
        )
        .With("index.csv", "year,index\n2020/21,100\n2022/23,110");

    public void Dispose() => export.Dispose();

    [Fact]
    public void A_code_in_any_case_and_spacing_is_priced_in_the_analysis_s_year()
    {
        Assert.Equal([220, 50], export.Read(Keys).Of("care", "P1"));
        Assert.Equal(33, export.Resolve(Keys, "cost.gp.price=GP").Costs[0].Price, 1e-12);
        Assert.Equal(66, export.Resolve(Keys, "cost.gp.price=GP", "cost.gp.price_factor=2").Costs[0].Price, 1e-12);
    }

    [Fact]
    public void The_list_s_columns_may_have_other_names()
    {
        export.With("prices.csv", "National costs\n\nHRG;Tariff;Of\nAA01;£1.200,50;2020/21\nAA02;£5,00;2022/23");

        var data = export.Read(Keys + "code = 'hrg'\nunit_cost = 'tariff'\nyear_column = 'of'");

        Assert.Equal([1320.55, 5], data.Of("care", "P1"));
    }

    [Fact]
    public void Codes_with_no_price_are_refused_together_commonest_first_with_their_nearest()
    {
        export.With("log.csv", "id,day,code\nP1,2021-01-05,Zebra\nP1,2021-01-06,AA 0l\nP2,2021-01-06,aa0l");

        var errors = Assert.Throws<InputException>(() => export.Read(Keys)).Findings;

        Assert.Equal(["no-price", "no-price"], errors.Select(error => error.Code));
        Assert.Contains("\"AA 0l\" has no price, and is on 2 rows (3, 4). The nearest is \"AA 01\"", errors[0].Message);
        Assert.Contains("\"Zebra\" has no price, and is on 1 row (2)", errors[1].Message);
    }

    [Theory]
    [InlineData("AA 01,,2020/21", "Fill it in, on row 2 of prices.csv")]
    [InlineData("AA 01,dear,2020/21", "prices.csv, row 2, column unit_cost")]
    [InlineData("AA 01,-4,2020/21", "cannot be a price")]
    [InlineData("AA 01,4,2020/21\naa01,5,2020/21", "another price, or year, on row 2")]
    [InlineData("AA 01,4,2018/19", "index.csv: there is no year 2018/19")]
    public void A_price_that_cannot_be_used_is_refused(string rows, string words) =>
        export.With("prices.csv", $"code,unit_cost,year\n{rows}\nAA 02,50,2022/23").Refuses(Keys, words);

    [Theory]
    [InlineData("prices.csv", "code,unit_cost,year\nAA 01,0,2022/23\nAA 02,50,2022/23", "zero-price")]
    [InlineData("prices.csv", "code,unit_cost,year\nAA 01,9,\nAA 02,50,2022/23", "undated-price")]
    [InlineData("index.csv", "year,index\n2020/21,2.5\n2022/23,7", "odd-index")]
    [InlineData("index.csv", "year,index\n2020/21,2.2\n2022/23,2.9", "odd-index")]
    public void A_price_that_may_be_a_slip_is_a_doubt(string file, string text, string code) =>
        export.With(file, text).Read(Keys).Once(code, Severity.Doubt, file);

    [Theory]
    [InlineData("price_year", "2015/16", "date = 'day'", "undated-price")]
    [InlineData("unit", "per night", "date = 'day'", "charged-once")]
    [InlineData("unit", "stay", "from = 'day', to = 'day'", "charged-daily")]
    [InlineData("Pack size", "28", "from = 'day', to = 'day'", "charged-daily")]
    public void A_list_that_says_that_its_prices_are_for_something_else_is_a_doubt(
        string column,
        string value,
        string days,
        string code
    )
    {
        export.With("prices.csv", $"code,unit_cost,{column}\nAA 01,9,{value}\nAA 02,50,{value}");

        export.Read(Keys.Replace("date = \"day\"", days), "prices.index=").Once(code, Severity.Doubt);
    }

    [Fact]
    public void A_code_that_is_priced_is_no_code_for_missing()
    {
        export
            .With("log.csv", "id,day,code\nP1,2021-01-05,999\nP1,2021-05-05,-9")
            .With("prices.csv", "code,unit_cost,year\n999,7,2022/23");

        Assert.Equal([7, double.NaN], export.Read(Keys, "data.missing=[999, -9]").Of("care", "P1"));
    }

    [Fact]
    public void Prices_of_several_years_are_never_added_up_as_they_stand()
    {
        Reading.Refused(() => export.Read(Keys, "prices.index=", "prices.year="), "several years (2020/21, 2022/23)");
        Reading.Refused(() => export.Read(Keys, "prices.index="), "it has prices of 2020/21");
    }
}
