using GpuCea.Exports;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;

namespace GpuCea.Tests.Exports;

public sealed class ImputationsExportTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Mice_pools_the_imputations_to_the_fits_increments()
    {
        Export("run", 100, "--ess", "1000");

        var printed = Programs.R(
            folder,
            """
            imputed <- mice::as.mids(read.csv('run.csv'))
            fit <- read.csv('run/summary.csv')
            compare <- function(models, name) {
              pooled <- summary(mice::pool(models))[2, ]
              ours <- fit[fit$estimand == 'adjusted' & fit$quantity == name, ]
              cat(pooled$estimate, pooled$std.error, ours$mean, ours$sd, '')
            }
            compare(with(imputed, lm(total_cost ~ arm + baseline_cost)), 'inc_cost')
            compare(with(imputed, lm(qaly ~ arm + utility_0)), 'inc_qaly')
            """,
            "mice"
        );

        TestContext.Current.TestOutputHelper!.WriteLine(printed);
        var numbers = printed
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(text => Sheet.Number(text)!.Value)
            .ToList();
        Assert.Equal(8, numbers.Count);
        foreach (var quantity in numbers.Chunk(4))
        {
            // A mean of 100 draws errs by at most a tenth of the posterior's sd.
            Assert.Equal(quantity[2], quantity[0], 0.3 * quantity[3]);
            Assert.InRange(quantity[1] / quantity[3], 0.8, 1.25);
        }
    }

    [Fact]
    public void Observed_cells_are_untouched_and_a_shift_moves_only_imputed_follow_ups()
    {
        string[] settings = ["--draws", "20", "--warmup", "20", "--set", "model.variant=poisson-fe"];
        var plain = Export("plain", 3, settings);
        var shifted = Export(
            "shifted",
            3,
            [.. settings, "--set", "mnar.kind=shift", "--set", "mnar.add.gp.control=78"]
        );
        var wide = Sheet.Example.Wide();

        Assert.Equal(1 + 4 * 224, plain.Rows.Count);
        foreach (var (row, moved) in plain.Rows.Zip(shifted.Rows).Skip(1))
        {
            var recorded = wide.Rows.Single(person => person[0] == row[2]);
            foreach (var (c, name) in plain.Header.Index().Where(column => column.Item is [.., '_', '0' or '3' or '6']))
            {
                var cell = recorded[Array.IndexOf(wide.Header, name)];
                if (cell != "" || row[0] == "0")
                {
                    Assert.Equal(
                        (Sheet.Number(cell), Sheet.Number(cell)),
                        (Sheet.Number(row[c]), Sheet.Number(moved[c]))
                    );
                }
                else
                {
                    Assert.Equal(
                        Sheet.Number(row[c])!.Value + (name is "gp_3" or "gp_6" && row[3] == "control" ? 2 : 0),
                        Sheet.Number(moved[c])
                    );
                    Assert.True(
                        !name.StartsWith("gp", StringComparison.Ordinal)
                            || double.IsInteger(Sheet.Number(row[c])!.Value)
                    );
                }
            }
        }
    }

    [Fact]
    public void Imputations_come_from_different_chains_and_then_from_far_apart()
    {
        int[] kept = [.. Enumerable.Range(0, 80).Select(place => 10 * place)];

        Assert.Equal([0, 2, 4, 6], ImputationsExport.Choose(kept, 100, 4).Select(place => kept[place] / 100));
        Assert.Equal([40, 90, 140, 190], ImputationsExport.Choose(kept, 100, 16).Take(4).Select(place => kept[place]));
        Assert.Equal(Enumerable.Range(0, 80), ImputationsExport.Choose(kept, 100, 80));
        Reading.Refused(() => ImputationsExport.Choose(kept, 100, 81), "from 1 to 80");
    }

    private Sheet Export(string name, int count, params string[] settings)
    {
        var fit = Programs.GpuCea([
            "fit",
            Checkout.BetaGammaDemo,
            "--out",
            folder.Path(name),
            "--no-report",
            .. settings,
        ]);
        Assert.True(fit.ExitCode is 0 or 3, fit.Error);
        var export = Programs.GpuCea(
            "export",
            folder.Path(name),
            "--as",
            "imputations",
            "--imputations",
            $"{count}",
            "--out",
            folder.Path($"{name}.csv")
        );
        Assert.True(export.ExitCode == 0, export.Error);
        return new Sheet([.. File.ReadLines(folder.Path($"{name}.csv")).Select(line => line.Split(','))]);
    }
}
