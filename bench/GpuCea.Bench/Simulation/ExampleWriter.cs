using System.CommandLine;
using GpuCea.Bench.Speed;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Simulation;

/// <summary>Makes the data of the pragmatic demo, which has every feature that the simulators know.</summary>
internal sealed class ExampleWriter : IStudy
{
    public ExampleWriter()
    {
        Command = new Command("example", "Write examples/pragmatic/trial.csv again.");
        Command.SetAction(_ =>
        {
            var (design, random) = (
                new OlderPeople(People: 360) { PracticeSize = 12, Mortal = true },
                new Xoshiro256StarStar(1)
            );
            var trial = Nonresponse.Leaving(0.18, design).Apply(design.Draw(random), random);
            trial = Nonresponse.Leaving(0.08, design with { SkipsAnswers = true }).Apply(trial, random);
            var unscored = trial with
            {
                Outcomes = trial.Outcomes.Where(outcome => outcome.Key != Simulator.Utility).ToDictionary(),
            };
            Simulator.WriteData(
                unscored,
                Path.Combine(
                    Directory.CreateDirectory(Path.Combine(Case.Checkout, "examples", "pragmatic")).FullName,
                    "trial.csv"
                )
            );
        });
    }

    public Command Command { get; }
}
