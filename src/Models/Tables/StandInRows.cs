namespace GpuCea.Models.Tables;

/// <summary>
/// A Normal likelihood sees its rows only through their number, means and covariances. So a few rows with the same
/// means and covariances, each counted many times, give it exactly: one more row than there are columns.
/// </summary>
internal static class StandInRows
{
    // A stand-in's rounding is multiplied by its weight. Up to this many rows, that stays far below what an
    // acceptance ratio notices.
    private const int MostRows = 1024;

    // A column with no more than this share of its square left is a sum of those before it.
    private const double Dependent = 1e-20;

    public static bool Suit(int rows, int terms) => rows <= MostRows && rows >= 2 * (terms + 1);

    /// <summary>Writes the stand-ins for some rows that hold no unknown, and returns their places.</summary>
    public static int[] Write(TableWriter table, int[] rows, int terms)
    {
        float Word(int at) => TableWriter.Float(table[at]);

        // The predictors after the intercept, and then the response.
        var columns = new double[terms][];
        for (var t = 0; t < terms; t++)
        {
            columns[t] = Array.ConvertAll(rows, row =>
                t + 1 < terms ? Word(row + Row.X + t) : (double)Word(row + Row.First) - Word(row + Row.Offset)
            );
        }

        return Array.ConvertAll(Points(columns), point =>
        {
            var row = table.Record(Row.Length(terms - 1));
            table[row + Row.Response] = -1;
            for (var t = 0; t < terms; t++)
            {
                table.SetFloat(t + 1 < terms ? row + Row.X + t : row + Row.First, point[t]);
            }

            return row;
        });
    }

    // Gram and Schmidt's R factor of the centred columns, spread over the points by Helmert's
    // contrasts. It overwrites the columns.
    private static double[][] Points(double[][] columns)
    {
        var (size, count) = (columns.Length, columns[0].Length);
        var points = new double[size + 1][];
        var squares = Array.ConvertAll(columns, column => Dot(column, column));
        var ones = new double[count];
        Array.Fill(ones, 1);
        var means = Array.ConvertAll(columns, column => Remove(column, ones, count));
        for (var i = 0; i <= size; i++)
        {
            points[i] = [.. means];
        }

        for (var j = 0; j < size; j++)
        {
            var square = Dot(columns[j], columns[j]);
            var scale = Math.Sqrt(square * (size + 1) / count / (j + 1) / (j + 2));
            for (var t = j; t < size && square > Dependent * squares[j]; t++)
            {
                var step = scale * (t == j ? 1 : Remove(columns[t], columns[j], square));
                for (var i = 0; i <= j + 1; i++)
                {
                    points[i][t] += i <= j ? step : -(j + 1) * step;
                }
            }
        }

        return points;
    }

    // Takes a direction of that squared length out of a column, and returns how much of it there was.
    private static double Remove(double[] column, double[] direction, double square)
    {
        var slope = Dot(column, direction) / square;
        for (var i = 0; i < column.Length; i++)
        {
            column[i] -= slope * direction[i];
        }

        return slope;
    }

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
