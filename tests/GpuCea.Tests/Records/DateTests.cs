namespace GpuCea.Tests.Records;

/// <summary>Each log has 10 paid on 2 April 2021, which is P1's day 91, and 1 on the next day, in the next period.</summary>
public sealed class DateTests : IDisposable
{
    private const string Log = "[[cost]]\nname = 'care'\n[cost.log]\nfile = 'log.csv'\ndate = 'day'\namount = 'paid'\n";

    private readonly Export export = new();

    public void Dispose() => export.Dispose();

    [Theory]
    [InlineData("2021-04-02", "2021-04-03", "")]
    [InlineData("2021/04/02 23:59", "2021-04-03T00:00:01Z", "")]
    [InlineData("02/04/2021", "3/4/21", "day-first")]
    [InlineData("4/2/2021 11:30 PM", "04/03/2021", "month-first")]
    [InlineData("02.04.2021", "3.4.2021", "")]
    [InlineData("02apr2021", "03APR2021:00:00:00", "")]
    [InlineData("2nd April 2021", "Apr 3, 2021", "")]
    [InlineData("02-Apr-21", "Saturday, 3 April 2021", "")]
    [InlineData("44288.99", "44289", "")]
    [InlineData("22372", "22373", "")]
    [InlineData("1932940800000", "1933027200000", "")]
    [InlineData("13836700800", "13836787200", "")]
    [InlineData("20210402", "20210403", "")]
    [InlineData("2021-02-04", "03/04/2021", "day-first', 'swapped")]
    public void A_date_is_read_as_its_program_wrote_it(string first, string second, string dates)
    {
        var data = With(first, second).Read(Log + (dates == "" ? "" : $"dates = ['{dates}']"));

        Assert.Equal([10, 1], data.Of("care", "P1"));
    }

    [Theory]
    [InlineData("02/04/2021", "03/04/2021", "25/12/2020")]
    [InlineData("04/02/2021", "04/03/2021", "12/25/2020")]
    public void Any_column_of_a_file_settles_the_order_for_all(string first, string second, string entered) =>
        Assert.Equal([10, 1], With(first, second, entered).Read(Log).Of("care", "P1"));

    [Theory]
    [InlineData("02/04/2021", "03/04/2021", "dates = \"day-first\" or \"month-first\" in the log of care")]
    [InlineData("2021-02-04", "13/04/2021", "dates = \"swapped\" or \"unswapped\"")]
    [InlineData("44231", "13/04/2021", "dates = \"swapped\" or \"unswapped\"")]
    [InlineData("31/02/2021", "13/04/2021", "is not a date")]
    [InlineData("04/2021", "2021-04-03", "is not a date")]
    public void What_the_values_cannot_settle_is_asked(string first, string second, string words) =>
        With(first, second).Refuses(Log, "log.csv, row 2, column day", words);

    [Fact]
    public void Two_orders_in_one_file_are_refused() =>
        With("13/04/2021", "04/13/2021").Refuses(Log, "log.csv", "column day");

    private Export With(string first, string second, string entered = "") =>
        export.With("log.csv", $"id,day,paid,entered\nP1,\"{first}\",10,{entered}\nP1,\"{second}\",1,");
}
