using GpuCea.Models.Tables;

namespace GpuCea.Tests.Sampling;

public sealed class StandInRowTests
{
    [Fact]
    public void Stand_ins_give_the_same_squared_residuals_even_where_a_predictor_is_constant_or_repeats_another()
    {
        const int People = 90,
            Terms = 5;
        var (random, table) = (new Random(1), new TableWriter());
        int[] rows =
        [
            .. Enumerable
                .Range(0, People)
                .Select(_ =>
                {
                    var (row, age) = (table.Record(Row.Length(Terms - 1)), random.Next(60, 90));
                    double[] x = [age, 3, 2 * age, random.NextDouble()];
                    x.Index().ToList().ForEach(each => table.SetFloat(row + Row.X + each.Index, each.Item));
                    table.SetFloat(row + Row.Offset, random.NextDouble());
                    table.SetFloat(row + Row.First, age / 10.0 + random.NextDouble());
                    return row;
                }),
        ];

        var standIns = StandInRows.Write(table, rows, Terms);

        double Word(int at) => BitConverter.Int32BitsToSingle(table[at]);
        double MeanSquare(int[] some, double[] beta) =>
            some.Average(row =>
                Math.Pow(
                    Word(row + Row.First)
                        - Word(row + Row.Offset)
                        - beta[0]
                        - beta[1..].Select((each, t) => each * Word(row + Row.X + t)).Sum(),
                    2
                )
            );
        Assert.Equal(Terms + 1, standIns.Length);
        Assert.All<double[]>(
            [
                [0, 0, 0, 0, 0],
                [0, 0.1, 0, 0, 0],
                [1, -0.3, 0.5, 0.2, -2],
            ],
            beta => Assert.Equal(1, MeanSquare(standIns, beta) / MeanSquare(rows, beta), 1e-4)
        );
    }
}
