using System.Globalization;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Reports;

/// <summary>Runs made once by the program itself, for tests that only read them.</summary>
public sealed class SavedRuns : IDisposable
{
    public const string ScriptArm = "<script>alert(1)</script>";
    public const string FormulaArm = "=1+1";
    public const string IdPrefix = "NHS-";

    private readonly Scratch scratch = new();
    private readonly Lazy<string> threeArms;
    private readonly Lazy<string> shifts;
    private readonly Lazy<string> thetas;

    public SavedRuns()
    {
        threeArms = new(() =>
        {
            var data = DemoFits.EditedData(scratch, row =>
            {
                var id = int.Parse(row[0], CultureInfo.InvariantCulture);
                (row[0], row[1]) = (
                    IdPrefix + id,
                    id % 3 == 0 ? FormulaArm
                    : row[1] == "control" ? row[1]
                    : ScriptArm
                );

                // A missing covariate draws a warning, which the page prints.
                row[3] = id == 7 ? "" : row[3];
            });
            return Run("fit", "three", "--data", data, "--set", "model.variant=hurdle");
        });
        shifts = new(() =>
            Run(
                "sweep",
                "shifts",
                "--set",
                "model.variant=normal",
                "--set",
                "mnar.kind=shift",
                "--set",
                "sweep.mnar.add.utility.intervention={from=-0.2,to=0,steps=5}",
                "--set",
                "sweep.mnar.factor.costs.intervention=[1,1.2,1.5,2]"
            )
        );
        thetas = new(() =>
            Run(
                "sweep",
                "thetas",
                "--set",
                "sweep.model.variant=[normal,poisson-fe]",
                "--set",
                "sweep.model.theta=[0.1,0.5]"
            )
        );
    }

    /// <summary>The demo's people in three arms, with awkward names and recognisable ids.</summary>
    public string ThreeArms => threeArms.Value;

    /// <summary>A grid of two shifts, across which the decision changes.</summary>
    public string Shifts => shifts.Value;

    /// <summary>Two values of θ, under a density and under a mass.</summary>
    public string Thetas => thetas.Value;

    public void Dispose() => scratch.Dispose();

    internal static string Copy(string run, Scratch into)
    {
        foreach (var file in Directory.GetFiles(run, "*", SearchOption.AllDirectories))
        {
            var target = into.Path("run", Path.GetRelativePath(run, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }

        return into.Path("run");
    }

    private string Run(string command, string name, params string[] options)
    {
        var result = Programs.GpuCea([
            command,
            DemoFits.AnalysisPath,
            "--ess",
            "400",
            "--backend",
            "simd",
            "--out",
            scratch.Path(name),
            .. options,
        ]);
        Assert.True(result.ExitCode == 0, result.Error);
        return scratch.Path(name);
    }
}

[CollectionDefinition(nameof(SavedRuns))]
public sealed class SharingSavedRuns : ICollectionFixture<SavedRuns>;
