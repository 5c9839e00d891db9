using System.Text.Json;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input;

/// <summary>A resolved analysis as a JSON object with the analysis file's own keys. It is meant to be shared, so files go by their names alone.</summary>
internal static class AnalysisJson
{
    public static AnalysisFile Read(JsonElement json, string source) =>
        new(
            ToSetting(json, new Origin(source)) as TableSetting
                ?? throw new InputException($"{source}: the analysis in it is damaged. Fit it again."),
            Environment.CurrentDirectory
        );

    public static void Write(Utf8JsonWriter json, Analysis analysis)
    {
        json.WriteStartObject();
        WriteData(json, analysis.Data);
        json.List("measure", analysis.Measures, measure => WriteMeasure(json, measure));
        if (analysis.Utility is { } utility)
        {
            WriteUtility(json, utility, isWide: analysis.Data.Time is null);
        }

        json.List("cost", analysis.Costs, cost => WriteCost(json, cost));
        WriteModel(json, analysis.Model);
        WritePriors(json, analysis.Priors);
        WriteMnar(json, analysis.Mnar);
        WriteEconomics(json, analysis.Economics);
        json.WriteEndObject();
    }

    private static Setting ToSetting(JsonElement json, Origin origin)
    {
        switch (json.ValueKind)
        {
            case JsonValueKind.Object:
                var table = new TableSetting([], origin);
                foreach (var property in json.EnumerateObject())
                {
                    table.Entries[property.Name] = ToSetting(property.Value, origin);
                }

                return table;
            case JsonValueKind.Array:
                return new ListSetting([.. json.EnumerateArray().Select(item => ToSetting(item, origin))], origin);
            case JsonValueKind.Number:
                return new NumberSetting(json.GetDouble(), origin);
            case JsonValueKind.True or JsonValueKind.False:
                return new FlagSetting(json.GetBoolean(), origin);
            default:
                return new TextSetting(json.GetString() ?? "", origin);
        }
    }

    private static void WriteData(Utf8JsonWriter json, DataSpec data)
    {
        json.WriteStartObject("data");
        json.WriteString("file", Path.GetFileName(data.File));
        json.Optional("sheet", data.Sheet);
        json.Optional("encoding", data.Encoding);
        json.Optional("decimal", data.Decimal?.ToString());
        json.WritePropertyName("id");
        json.Question([.. data.IdColumns]);
        json.WriteString("arm", data.Arm);
        json.WriteString("control", data.Control);
        json.Optional("time", data.Time);
        json.List("visits", data.Visits);
        json.List("other_events", data.OtherEvents);
        json.List("months", data.Months);
        json.List("factors", data.Factors);
        json.List("missing", data.Missing);
        json.List("yes", data.Yes);
        json.List("no", data.No);
        json.List("died", data.Died);
        json.List("completed", data.Completed);
        json.Optional("start", data.Start);
        json.Optional("cluster", data.Cluster);
        json.List("unconfirmed", data.Unconfirmed);
        if (data.MissingIn.Count > 0)
        {
            json.WriteStartObject("missing_in");
            data.MissingIn.ToList().ForEach(column => json.List(column.Key, column.Value));
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteCost(Utf8JsonWriter json, CostSpec cost)
    {
        json.WriteStartObject();
        WriteOutcome(json, cost);
        json.Optional("unit_cost", cost.UnitCost);
        json.Optional("recall", cost.Recall);
        if (cost.Routine)
        {
            json.WriteBoolean("routine", true);
        }

        json.WriteString("group", cost.Group);
        WriteTiming(json, cost.Timing);
        json.WriteEndObject();
    }

    private static void WriteMeasure(Utf8JsonWriter json, MeasureSpec measure)
    {
        json.WriteStartObject();
        WriteOutcome(json, measure);
        json.Optional("lower", measure.Lower);
        json.Optional("upper", measure.Upper);
        WriteTiming(json, measure.Timing);
        json.WriteEndObject();
    }

    private static void WriteUtility(Utf8JsonWriter json, UtilitySpec utility, bool isWide)
    {
        json.WriteStartObject("utility");
        WriteOutcome(json, utility);
        List<IReadOnlyList<string>> byVisit =
        [
            .. utility
                .Dimensions.Take(1)
                .SelectMany(first =>
                    first.Select((_, visit) => utility.Dimensions.Select(columns => columns[visit]).ToList())
                ),
        ];
        json.List("dimensions", isWide ? byVisit : [.. utility.Dimensions], json.Question);
        json.Optional("value_set", utility.ValueSet);
        json.Optional("lower", utility.ValueSet is null ? utility.Lower : null);
        json.WriteEndObject();
    }

    private static void WriteTiming(Utf8JsonWriter json, Timing timing)
    {
        json.WriteBoolean("once", timing.Once);
        if (timing.SkipsBaseline)
        {
            json.WriteBoolean("baseline", false);
        }
    }

    private static void WriteOutcome(Utf8JsonWriter json, OutcomeSpec outcome)
    {
        WriteSource(json, outcome.Name, outcome.Source);
        json.List("months", outcome.Timing.Months);
        json.List("covariates", outcome.Covariates);
        json.Optional("family", outcome.Family);
    }

    private static void WriteSource(Utf8JsonWriter json, string name, Source source)
    {
        json.WriteString("name", name);
        if (source.Slots is [var question])
        {
            json.WritePropertyName(question.Count == 1 ? "column" : "columns");
            json.Question(question);
        }
        else if (source.Slots.Count > 0)
        {
            json.WriteStartArray("slots");
            source.Slots.ToList().ForEach(json.Question);
            json.WriteEndArray();
        }
        else if (source.Parts.Count > 0)
        {
            json.WriteStartArray("part");
            foreach (var part in source.Parts)
            {
                json.WriteStartObject();
                WriteSource(json, part.Name, part.Source);
                json.WriteNumber("unit_cost", part.UnitCost);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        if (source.Gate.Count > 0)
        {
            json.WritePropertyName("gate");
            json.Question(source.Gate);
        }

        json.List("missing", source.Missing);
        json.List("zero_in", source.ZeroIn);
        if (source.FillZeros)
        {
            json.WriteBoolean("fill_zeros", true);
        }
    }

    private static void WriteModel(Utf8JsonWriter json, ModelSpec model)
    {
        json.WriteStartObject("model");
        json.WriteString("variant", model.Variant);
        json.WriteNumber("theta", model.Theta);
        json.NumberOr("cost_scale", model.CostScale, "auto");
        json.WriteString("fit_on", ModelSections.FitOnNames[(int)model.FitOn]);
        json.WriteNumber("order", model.Order);
        if (!model.ShareCovariates)
        {
            json.WriteBoolean("share_covariates", false);
        }

        json.WriteEndObject();
    }

    private static void WritePriors(Utf8JsonWriter json, Priors priors)
    {
        json.WriteStartObject("priors");
        json.WriteNumber("logit_sd", priors.LogitSd);
        json.WriteNumber("coefficient_sd", priors.CoefficientSd);
        json.WriteNumber("sd_upper", priors.SdUpper);
        json.WriteNumber("person_sd_upper", priors.PersonSdUpper);
        json.WriteNumber("log_effect_sd", priors.LogEffectSd);
        json.WriteNumber("logit_effect_sd", priors.LogitEffectSd);
        json.WriteEndObject();
    }

    private static void WriteMnar(Utf8JsonWriter json, Mnar? mnar)
    {
        if (mnar is null)
        {
            return;
        }

        json.WriteStartObject("mnar");
        switch (mnar)
        {
            case PatternMixture pattern:
                json.WriteString("kind", "pattern");
                json.List("items", pattern.Items);
                json.NumberOr("upper", pattern.Upper, "paper");
                break;
            case Shift shift:
                json.WriteString("kind", "shift");
                WriteShift(json, shift);
                break;
            case ReferenceBased based:
                json.WriteString("kind", "reference");
                json.WriteString("method", MnarSection.Methods[(int)based.Method]);
                json.Optional("reference", based.Reference);
                json.List("outcomes", based.Outcomes);
                WriteShift(json, based.Then);
                break;
            case Selection selection:
                json.WriteString("kind", "selection");
                json.Keyed("coefficient", selection.Coefficient);
                json.Optional("correlation", selection.Correlation == 0 ? null : selection.Correlation);
                break;
        }

        json.WriteEndObject();
    }

    private static void WriteShift(Utf8JsonWriter json, Shift? shift)
    {
        if (shift is not null)
        {
            json.Keyed("factor", shift.Factor);
            json.Keyed("add", shift.Add);
            json.Optional("correlation", shift.Correlation == 0 ? null : shift.Correlation);
        }
    }

    private static void WriteEconomics(Utf8JsonWriter json, EconomicsSpec economics)
    {
        json.WriteStartObject("economics");
        json.List("thresholds", economics.Thresholds);
        json.WriteString("currency", economics.Currency);
        json.WriteString("estimand", EconomicsSection.EstimandNames[(int)economics.Estimand]);
        json.WriteNumber("discount_costs", economics.DiscountCosts);
        json.WriteNumber("discount_qalys", economics.DiscountQalys);
        json.Optional("effect", economics.Effect);
        json.Optional("better", economics.LowerIsBetter ? "lower" : null);
        json.Optional("unit", economics.Unit);
        json.Optional("before_death", economics.BeforeDeath is BeforeDeath.Carry ? "carry" : null);
        json.List("adjust_for", economics.AdjustFor);
        json.List("subgroups", economics.Subgroups);
        json.List("exclude", economics.Exclude);
        json.Optional("horizon", economics.Horizon);
        json.Optional("population", economics.Population);
        json.Optional("years", economics.Years);
        json.Optional("trial_fixed_cost", economics.TrialFixedCost);
        json.Optional("trial_cost_per_person", economics.TrialCostPerPerson);
        json.WriteEndObject();
    }

    private static void Keyed(this Utf8JsonWriter json, string key, ByOutcomeAndArm values)
    {
        json.WriteStartObject(key);
        foreach (var outcome in values.Entries.GroupBy(entry => entry.Outcome))
        {
            json.WriteStartObject(outcome.Key);
            foreach (var entry in outcome)
            {
                if (entry.Sd == 0)
                {
                    json.WriteNumber(entry.Arm, entry.Value);
                    continue;
                }

                json.WriteStartObject(entry.Arm);
                json.WriteNumber("mean", entry.Value);
                json.WriteNumber("sd", entry.Sd);
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
