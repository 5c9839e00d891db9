using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Storage;

namespace GpuCea.Exports.Peers;

/// <summary>What summarise.R needs besides the draws, for everyone in the trial, arm after arm.</summary>
internal static class PeerQuestion
{
    public static string Text(Trial trial, ModelGraph model, EconomicsSpec question)
    {
        if (question.Only is not null)
        {
            throw Codes.CannotExport.Error(
                "economics.only cannot be exported to JAGS or Stan, whose script summarises everyone. "
                    + "Export a fit without it: the model is the same."
            );
        }

        int[] people = [.. model.Arms.SelectMany(arm => arm.People)];
        var (list, totals) = (new RList(), Total.Of(trial, question));
        list.Add("arm", people.Select(person => trial.ArmOf[person] + 1.0));
        if (question.AdjustFor.SelectMany(name => trial.Trait(name)!.Terms).ToList() is { Count: > 0 } covariates)
        {
            list.Add(
                "covariates",
                covariates.ConvertAll(column => Array.ConvertAll(people, person => column.Values[person]))
            );
        }

        if (trial.Clusters is { } clusters)
        {
            list.Add("cluster", people.Select(person => clusters.LevelOf[person] + 1.0));
        }

        if (totals.Find(total => total.Mean is Quantity.LifeYears) is { } lifeYears)
        {
            list.Add("life_years", people.Select(lifeYears.Known));
        }

        return "# What the estimands need to know of each person.\n"
            + $"quantities <- c(\"cost\", \"{StoredNames.Of(totals[1].Mean)}\")\npeople <- {list}\n";
    }
}
