using GpuCea.Input.Expressions;
using GpuCea.Tests.Input;

namespace GpuCea.Tests.Records;

/// <summary>The four people are aged 80, blank, 60 and 75, at the sites North, South, north and blank.</summary>
public sealed class ExpressionTests : IDisposable
{
    private readonly Export export = new();

    public void Dispose() => export.Dispose();

    [Theory]
    [InlineData("age >= 75", "1,,0,1")]
    [InlineData("not age > 75", "0,,1,1")]
    [InlineData("age > 70 or site = 'south'", "1,1,0,1")]
    [InlineData("age < 70 or site == \"North\"", "1,,1,")]
    [InlineData("age > 70 and site <> 'South'", "1,0,0,")]
    [InlineData("age > 70 | age < 65 & site = 'South'", "1,,0,1")]
    [InlineData("missing(age) or missing([site])", "0,1,0,1")]
    [InlineData("if(age > 70, age / 2 - 1, blank)", "39,,,36.5")]
    [InlineData("if(arm = 'new', 'Treated', 'Not')", "Not,Not,Treated,Treated")]
    [InlineData("-2 ^ 2 + 10 - 4 - 3 + age * 0", "-1,,-1,-1")]
    [InlineData("7 / 2 + (age = 80)", "4.5,,3.5,3.5")]
    [InlineData("0.1 + 0.2 = 0.3 and age > 70", "1,,0,1")]
    [InlineData("site in ('South', 'East')", "0,1,0,")]
    [InlineData("began - '2020-12-31'", "1,1,32,32")]
    [InlineData("began + 30 < '2021-02-01'", "1,1,0,0")]
    [InlineData("if(month = 0, u < 0.6, blank)", "1,1,0,")]
    public void A_derived_column_has_a_blank_wherever_its_answer_depends_on_one(string expression, string expected)
    {
        var trait = export.Read($"[data.derive]\nx = ''' {expression} '''").Trial.Trait("x")!;

        Assert.Equal(expected.Split(','), Enumerable.Range(0, 4).Select(trait.Text));
    }

    [Fact]
    public void A_derived_column_serves_as_an_outcome_and_may_use_another()
    {
        var data = export.Read(
            "[[cost]]\ncolumn = 'fares'\n[data.derive]\nfares = 'gp * fare'\nfare = 'if(age >= 75, 0.5, 2)'"
        );

        Assert.Equal([0.5, 1, 1.5], data.Of("fares", "P1"));
        Assert.Equal([0, double.NaN, 10], data.Of("fares", "P3"));
    }

    [Theory]
    [InlineData("1 / (age - 60)", "undefined-value", "1 row (4)")]
    [InlineData("site = 'Nroth'", "unmatched-text", "Did you mean 'North'?")]
    public void An_answer_that_may_be_a_slip_is_a_doubt(string expression, string code, string words) =>
        export.Read($"[data.derive]\nx = \"{expression}\"").Once(code, Severity.Doubt, "people.csv", words);

    [Theory]
    [InlineData("agee > 1", "Did you mean")]
    [InlineData("x + 1", "worked out from itself")]
    [InlineData("Sqrt(age)", "the only functions are")]
    [InlineData("System.IO.File.Delete('a')", "the only functions are")]
    [InlineData("age >", "cannot be read")]
    [InlineData("60 < age < 70", "two comparisons")]
    [InlineData("age = blank", "missing(column)")]
    [InlineData("site + 1", "people.csv, row 2, column site")]
    [InlineData("age and 1", "neither yes nor no")]
    [InlineData("age ? 1 : 0", "the sign ?")]
    public void What_an_expression_cannot_do_is_refused(string expression, string words) =>
        export.Refuses($"[data.derive]\nx = \"{expression}\"", words);

    [Fact]
    public void A_derived_column_cannot_take_the_name_of_one_in_the_data() =>
        Reading.Refused(() => export.Read("[data.derive]\nSite = 'age'"), "data.derive.Site", "already");

    [Fact]
    public void Length_and_nesting_are_limited()
    {
        static string Nested(int depth) => new string('(', depth) + "age" + new string(')', depth);

        Assert.Null(Grammar.Fault(Nested(20)));
        Assert.Contains("20 deep", Grammar.Fault(Nested(21)));
        Assert.Contains("limit of 1000", Grammar.Fault(string.Join('+', Enumerable.Repeat("1", 501))));
    }
}
