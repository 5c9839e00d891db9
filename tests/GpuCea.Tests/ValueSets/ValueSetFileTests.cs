using System.Text.Json;
using GpuCea.Input.ValueSets;
using GpuCea.Models.ValueSets;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.ValueSets;

public sealed class ValueSetFileTests : IDisposable
{
    private const string Additive = "dimension,level,decrement|worry,2,0.02|worry,3,0.1|pain,1,0|pain,2,0.25";
    private const string ByAge =
        "Sex,age,state,value|f,<35,1,1|f,<35,2,0.5|f,35-64,1,0.9|f,35-64,2,0.4|F,65+,1,0.8|f,65+,2,-0.3|m,65+,2,0.2|m,65+,1,0.7";

    private readonly Scratch folder = new();

    [Fact]
    public void A_table_is_read_in_any_order_and_with_decimal_commas()
    {
        var set = Read("state;value|23;-0,2|11;1|12;0,8|21;0,6|22;0,5|13;0,3");

        Assert.Equal([2, 3], set.Levels);
        Assert.Equal((-0.2, 0.3, 0.6), (set.Floor, set.For(_ => "").Value([1, 3]), set.For(_ => "").Value([2, 1])));
    }

    [Fact]
    public void Decrements_are_taken_from_1_and_follow_columns_of_the_same_names()
    {
        var set = Read(Additive);

        Assert.Equal([3, 2], set.Levels);
        Assert.Equal(0.65, set.Floor);
        Assert.Equal(0.73, set.For(_ => "").Value([2, 2]), 1e-12);
        Assert.Equal(0.9, set.InOrderOf(["Pain", "worry"]).For(_ => "").Value([1, 3]), 1e-12);
        Assert.Same(set, set.InOrderOf(["q1", "q2"]));
    }

    [Theory]
    [InlineData("F", "34.9", 0.5)]
    [InlineData("f", "35", 0.4)]
    [InlineData("f", "64.9", 0.4)]
    [InlineData("f", "35-64", 0.4)]
    [InlineData("f", "65", -0.3)]
    [InlineData("m", "101", 0.2)]
    public void A_person_is_scored_by_their_sex_and_age_band(string sex, string age, double expected) =>
        Assert.Equal(expected, Read(ByAge).For(column => column == "Sex" ? sex : age).Value([2]));

    [Theory]
    [InlineData("2", "70", "Sex \"2\", only for f, m")]
    [InlineData("m", "40", "age \"40\", only for 65+")]
    [InlineData("f", "", "a blank age")]
    public void A_person_whom_the_file_leaves_out_is_refused(string sex, string age, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => Read(ByAge).For(column => column == "Sex" ? sex : age)).Message
        );

    [Theory]
    [InlineData("state,value|11,1|12,0.8|22,0.1", "state 21 is missing")]
    [InlineData("state,value|111111111111,1|999999999999,0", "state 111111111112 is missing")]
    [InlineData("sex,state,value|f,1,1|f,2,0.5|m,1,1", "state 2 is missing for sex m")]
    [InlineData("state,value|1,1|2,0.5|2,0.4", "row 4, column state: state 2 is in row 3 too")]
    [InlineData("state,value|11,1|10,0.5", "row 3, column state: \"10\" is not a state")]
    [InlineData("state,value|11,1|112,0.5", "row 3, column state: \"112\" is not a state")]
    [InlineData("state,value|1,100|2,50", "row 2, column value: 100 is above 1")]
    [InlineData("state,value|1,1|2,", "row 3, column value: this cell is blank")]
    [InlineData("state,value|1,1|2,half", "row 3, column value: \"half\" is not a number")]
    [InlineData("state,value|11,1|12,0.5", "question 1 has only level 1")]
    [InlineData("state,value,se|1,1,0.01|2,0.5,0.02", "other columns (se)")]
    [InlineData("age,state,value|18-35,1,1|18-35,2,0|35-44,1,1|35-44,2,0", "row 4, column age: 35-44 overlaps 18-35")]
    [InlineData("profile,index|1,1|2,0.5", "needs the columns state and value")]
    [InlineData("dimension,level,decrement|pain,3,0.2", "level 2 of pain is missing")]
    [InlineData("dimension,level,decrement|pain,2,-0.2", "row 2, column decrement: -0.2 is negative")]
    [InlineData("dimension,level,decrement|pain,0,0|pain,1,0.2", "row 2, column level: 0 is not a level")]
    public void A_faulty_file_is_refused_at_its_place(string lines, string expected)
    {
        var message = Assert.Throws<InputException>(() => Read(lines)).Message;

        Assert.StartsWith("own.csv", message);
        Assert.Contains(expected, message);
    }

    [Theory]
    [InlineData(Additive)]
    [InlineData(ByAge)]
    public void A_set_comes_back_from_its_JSON(string lines)
    {
        var set = Read(lines);
        var stored = ValueSetJson.Parse(set.ToJson());
        static double[] Values(ValueSet of) =>
            [.. States.All(of.Levels).Select(state => of.For(column => column == "Sex" ? "f" : "70").Value(state))];

        Assert.Equal(Values(set), Values(stored));
        Assert.Equal(set.ToJson(), stored.ToJson());
        Assert.Throws<JsonException>(() => ValueSetJson.Parse(set.ToJson().Replace("\"levels\":[", "\"levels\":[2,")));
    }

    public void Dispose() => folder.Dispose();

    private ValueSet Read(string lines)
    {
        folder.Write("own.csv", lines.Replace('|', '\n'));
        return ValueSetSource.Resolve("own.csv", folder.Root);
    }
}
