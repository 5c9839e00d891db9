using System.Text.Json;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input;

/// <summary>A resolved analysis as a JSON object with the analysis file's own keys.</summary>
internal static class AnalysisJson
{
    public static AnalysisFile Read(JsonElement json, string source) =>
        new(ToSetting(json, new Origin(source)) as TableSetting ?? throw new InputException($"{source}: the analysis in it is damaged. Fit it again."), Environment.CurrentDirectory);

    public static void Write(Utf8JsonWriter json, Analysis analysis)
    {
        json.WriteStartObject();
        WriteData(json, analysis.Data);
        json.WriteStartObject("utility");
        WriteOutcome(json, analysis.Utility!);
        json.WriteNumber("lower", analysis.Utility!.Lower);
        json.WriteEndObject();

        json.WriteStartArray("cost");
        foreach (var cost in analysis.Costs)
        {
            WriteCost(json, cost);
        }

        json.WriteEndArray();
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
        json.WriteString("file", data.File);
        json.Optional("sheet", data.Sheet);
        json.Optional("encoding", data.Encoding);
        json.Optional("decimal", data.Decimal?.ToString());
        json.WriteString("id", data.Id);
        json.WriteString("arm", data.Arm);
        json.WriteString("control", data.Control);
        json.Optional("time", data.Time);
        json.List("visits", data.Visits);
        json.List("months", data.Months);
        json.List("factors", data.Factors);
        json.List("missing", data.Missing);
        json.List("yes", data.Yes);
        json.List("no", data.No);
        json.WriteEndObject();
    }

    private static void WriteCost(Utf8JsonWriter json, CostSpec cost)
    {
        json.WriteStartObject();
        WriteOutcome(json, cost);
        if (cost.UnitCost is { } price)
        {
            json.WriteNumber("unit_cost", price);
        }

        json.WriteString("group", cost.Group);
        json.WriteBoolean("once", cost.Once);
        if (cost.Timing.SkipsBaseline)
        {
            json.WriteBoolean("baseline", false);
        }

        json.WriteEndObject();
    }

    private static void WriteOutcome(Utf8JsonWriter json, OutcomeSpec outcome)
    {
        WriteSource(json, outcome.Name, outcome.Source);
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
        else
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
                json.Keyed("factor", shift.Factor);
                json.Keyed("add", shift.Add);
                break;
            case Selection selection:
                json.WriteString("kind", "selection");
                json.Keyed("coefficient", selection.Coefficient);
                break;
        }

        json.WriteEndObject();
    }

    private static void WriteEconomics(Utf8JsonWriter json, EconomicsSpec economics)
    {
        json.WriteStartObject("economics");
        json.List("thresholds", economics.Thresholds);
        json.WriteString("currency", economics.Currency);
        json.WriteString("estimand", ModelSections.EstimandNames[(int)economics.Estimand]);
        json.WriteNumber("discount_costs", economics.DiscountCosts);
        json.WriteNumber("discount_qalys", economics.DiscountQalys);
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
                json.WriteNumber(entry.Arm, entry.Value);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void Optional(this Utf8JsonWriter json, string key, string? text)
    {
        if (text is not null)
        {
            json.WriteString(key, text);
        }
    }

    private static void NumberOr(this Utf8JsonWriter json, string key, double? number, string word)
    {
        if (number is null)
        {
            json.WriteString(key, word);
        }
        else
        {
            json.WriteNumber(key, number.Value);
        }
    }

    private static void Question(this Utf8JsonWriter json, IReadOnlyList<string> columns)
    {
        if (columns is [var column])
        {
            json.WriteStringValue(column);
            return;
        }

        json.WriteStartArray();
        columns.ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    }

    private static void List(this Utf8JsonWriter json, string key, IReadOnlyList<string> items) => json.List(key, items, json.WriteStringValue);

    private static void List(this Utf8JsonWriter json, string key, IReadOnlyList<double> items) => json.List(key, items, json.WriteNumberValue);

    private static void List<T>(this Utf8JsonWriter json, string key, IReadOnlyList<T> items, Action<T> write)
    {
        if (items.Count > 0)
        {
            json.WriteStartArray(key);
            items.ToList().ForEach(write);
            json.WriteEndArray();
        }
    }
}
