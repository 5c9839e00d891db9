using System.Text.RegularExpressions;

namespace GpuCea.Input.Drafts;

/// <summary>The words by which trials name their columns and arms.</summary>
internal static partial class Vocabulary
{
    private const string Start = "(?<![a-z])";
    private const string End = "(?![a-z])";
    private const string DeadAbroad =
        "verstorben|gestorben|overleden|fallec|defunc|decedut|avlid|exitus"
        + $"|{Start}(d[eé]c[eè]s|d[eé]c[eé]d[eé]e?|muert[oae]|[oó]bito|d[øö]d){End}";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase;

    [GeneratedRegex(
        $"{Start}(id|pid|ptid|usubjid|subjid){End}"
            + "|^(patient|participant|subject|person|study|trial|record|child|pat|pt)"
            + "[ _.]?(id|no|nr|num|number|code)?$",
        AnyCase
    )]
    public static partial Regex Id { get; }

    [GeneratedRegex(
        $"{Start}((arm|tr|trt|tx|rx|treat|treated|treatment|group|grp|intervention|condition){End}|alloc|rand)",
        AnyCase
    )]
    public static partial Regex Arm { get; }

    /// <summary>A name that can mean nothing but the arm.</summary>
    [GeneratedRegex(
        "^((trial|study|treatment|trt|rand|randomi[sz]ed)[ _.]?)?(arm|trt|allocation|allocated|randomi[sz](ation|ed))$",
        AnyCase
    )]
    public static partial Regex SurelyArm { get; }

    /// <summary>A name, or a level, that describes the person and so cannot be the arm's.</summary>
    [GeneratedRegex(
        $"{Start}(sex|age|agegroup|agegrp|male|female|man|woman|men|women|race|bmi|prior|previous|blood){End}"
            + "|gender|ethnic|smok|marital|married|educ|employ|diabet|comorbid"
            + "|severity|strat|complete|withdr|drop.?out|consent|eligib",
        AnyCase
    )]
    public static partial Regex Trait { get; }

    /// <summary>What a table of baseline characteristics usually has, and no treatment can change.</summary>
    [GeneratedRegex(
        "^(age|age.?(group|grp|band|years|yrs)|sex|gender|male|female|race|ethnic[a-z_ ]*|site|cent(re|er)|country|region)$",
        AnyCase
    )]
    public static partial Regex Demographic { get; }

    /// <summary>A name that says "QALYs" and no more.</summary>
    [GeneratedRegex("^(total[ _.]?)?qalys?([ _.]?total)?$", AnyCase)]
    public static partial Regex JustQalys { get; }

    /// <summary>The same for "cost".</summary>
    [GeneratedRegex("^(c|tc|total|(tot(al)?[ _.]?)?costs?([ _.]?total)?)$", AnyCase)]
    public static partial Regex JustCost { get; }

    /// <summary>A cost that falls outside health and social services.</summary>
    [GeneratedRegex(
        $"informal|unpaid|productiv|out.?of.?pocket|absentee|presentee|(off|lost).?work|{Start}(carer|carers|travel|oop|earnings){End}",
        AnyCase
    )]
    public static partial Regex Societal { get; }

    [GeneratedRegex(
        $"control(?!led)|usual|placebo|standard|wait|sham|comparator|{Start}(tau|uc|soc|ctrl|ctl){End}",
        AnyCase
    )]
    public static partial Regex Control { get; }

    [GeneratedRegex(
        $"month|monat|time|visit|wave|period|week|event|follow|assessment|{Start}(t|day|days|year|years){End}",
        AnyCase
    )]
    public static partial Regex Time { get; }

    [GeneratedRegex("util|eq.?5|qol|chu.?9|sf.?6|hui|index|^(e|u|eq)[mt]?$", AnyCase)]
    public static partial Regex Utility { get; }

    [GeneratedRegex("qaly|^(e|eff|effects?)$", AnyCase)]
    public static partial Regex Qalys { get; }

    [GeneratedRegex("cost|kost|co[uû]ts?(?![a-z])|price|spend|expens|£|€|\\$|gbp|eur$|usd|^t?c[mt]?$", AnyCase)]
    public static partial Regex Money { get; }

    /// <summary>What a count is of, at the end of its name.</summary>
    [GeneratedRegex(
        $"[ _.]?{Start}(visits?|sessions?|contacts?|attend(ed|ances?)|class(es)?|calls?|hours?|appointments?)$",
        AnyCase
    )]
    public static partial Regex Occasions { get; }

    /// <summary>What an amount of use, and no money, is measured in.</summary>
    [GeneratedRegex(
        $"{Start}(visits?|sessions?|contacts?|calls?|hours?|hrs?|minutes|mins?|nights?|days|weeks|appointments?|appts?"
            + "|admissions?|attendances?|consultations?|trips?|miles|km|tablets|doses|mg|ml"
            + $"|times|number|num|n|count){End}|informal|unpaid",
        AnyCase
    )]
    public static partial Regex Quantity { get; }

    /// <summary>Care that somebody pays for.</summary>
    [GeneratedRegex(
        $"{Start}(gp|ae|icu|ed|los){End}|nurs|hosp|inpat|outpat|admiss|physio|therap|ambul|emergen|drug|medic|prescri|consult"
            + "|carer?(?![a-z])|surgery|pharma|counsel|equipment|travel|specialist|doctor",
        AnyCase
    )]
    public static partial Regex Service { get; }

    /// <summary>A measurement of the person, which is no use of anything.</summary>
    [GeneratedRegex(
        "symptom|scale|index|level|severity|pressure|glucose|hba1c|creatin|cholest|satisf|qol"
            + "|depress|anxi|fatigue|income|sleep|steps|alcohol|remind"
            + $"|{Start}(crp|esr|egfr|sbp|dbp|bp|fev1?|psa|nrs|rate|ratio|pct|percent|prop|duration|late|pay|salary){End}",
        AnyCase
    )]
    public static partial Regex Clinical { get; }

    /// <summary>A column that may say whether a form was filled in.</summary>
    [GeneratedRegex("complet|return|receiv|done|filled|answered|attend|form|status|valid|date", AnyCase)]
    public static partial Regex Form { get; }

    [GeneratedRegex($"{Start}cum|running|accru|so.?far|to.?date|{Start}ytd{End}|kumul", AnyCase)]
    public static partial Regex Running { get; }

    /// <summary>What cannot be known at randomisation, or may not be.</summary>
    [GeneratedRegex(
        "adher|complia|comply|session|attend|dose|surv|death|died|dead|alive|status|withdr|drop.?out|complet|follow|outcome"
            + "|respon|discharg|change|receiv|actual|protocol|adverse|event|relaps|remiss|cross.?over|switch|uptake|engag|after|final"
            + "|latest|miss|quit|stop|since|contact"
            + $"|{Start}(post|fu|pp|los|os|pfs|end|lost|taken|last|new){End}",
        AnyCase
    )]
    public static partial Regex Later { get; }

    /// <summary>What is settled before randomisation, by its name.</summary>
    [GeneratedRegex(
        $"{Start}(sex|age|agegroup|agegrp|male|female|race|bmi|imd|alone|living|born|prior|previous){End}"
            + "|gender|ethnic|marital|married|educat|employ|depriv|smok|diabet|comorbid|severity|disab|strat|history"
            + $"|{Start}(site|centre|center|region|area|rural|urban|practice|country|school|cluster){End}",
        AnyCase
    )]
    public static partial Regex Earlier { get; }

    /// <summary>A word that adds nothing to what a trait's name says of its time.</summary>
    [GeneratedRegex(
        "^(at|of|in|is|has|group|grp|band|cat|category|class|score|index|years?|yrs?|status|level|type|code|id|n|num|count|[0-9]+"
            + "|over|under|entry|rand|quintile|decile|disease|illness|learning|trial|study)$",
        AnyCase
    )]
    public static partial Regex Filler { get; }

    /// <summary>Someone who gave care, and is no amount of it.</summary>
    [GeneratedRegex("(therapist|surgeon|provider|clinician|assessor)([ _.]?(no|nr|code))?$", AnyCase)]
    public static partial Regex Staff { get; }

    [GeneratedRegex($"{Start}(pence|pennies|cents){End}", AnyCase)]
    public static partial Regex Pence { get; }

    /// <summary>A status that is the person's, and not the trial's.</summary>
    [GeneratedRegex("(?<=(marital|smoking|employment|smoker|economic|housing)[ _.]?)status", AnyCase)]
    public static partial Regex PersonalStatus { get; }

    /// <summary>A word for how long people lived, beside which a status is likelier a death than a withdrawal.</summary>
    [GeneratedRegex($"surv|vital|mort|censor|{Start}(os|cens|cnsr){End}", AnyCase)]
    public static partial Regex Survival { get; }

    /// <summary>A word for leaving or finishing a trial alive.</summary>
    [GeneratedRegex(
        $"withdr|{Start}lost{End}|ltfu|drop.?out|abbruch|discontin|complet|attend|respon|return|consent|miss|refus|moved"
            + $"|protocol|evaluable|finish|last.?(visit|seen|contact)|end.?of|uitval|abandon|{Start}(pp|itt|eos|exit){End}",
        AnyCase
    )]
    public static partial Regex Leaving { get; }

    /// <summary>The end of someone's part in the trial, whether they finished, left or died.</summary>
    [GeneratedRegex($"end.?of|ending|{Start}(eos|exit){End}", AnyCase)]
    public static partial Regex Ending { get; }

    [GeneratedRegex("^adm|admit|admission|attend", AnyCase)]
    public static partial Regex Stay { get; }

    [GeneratedRegex("interven|programme|program$|training|device", AnyCase)]
    public static partial Regex Intervention { get; }

    [GeneratedRegex(
        $"{Start}(age|date|dob|vas|score|bmi|weight|height|qalys?|row|phq|gad|hads|bdi){End}"
            + "|eq.?(5|vas)|util(?!i[sz]ation)|___"
            + "|^(mobility|self.?care|usual.?activit(y|ies)|pain|anxiety)$",
        AnyCase
    )]
    public static partial Regex NotACost { get; }

    [GeneratedRegex($"total|{Start}(tot|sum|overall|tc){End}", AnyCase)]
    public static partial Regex Total { get; }

    [GeneratedRegex($"[ _.]?{Start}(used?|any|yn|had|gate){End}[ _.]?", AnyCase)]
    public static partial Regex Gate { get; }

    [GeneratedRegex(
        $"site|cent(re|er)|region|practice|hospital|cluster|country|school|clinic{End}|village|surgery|access.group",
        AnyCase
    )]
    public static partial Regex Place { get; }

    [GeneratedRegex(
        $"^(?!.*((?<!all.?)cause|reason|place|cost|spouse|partner|famil|{Start}hx|mother|father|parent|carer|fear|anxi|worse|risk)).*"
            + $"(death|todes|overlijd|sterbe|{DeadAbroad}"
            + $"|{Start}(died|dead|deceased|dod|dth|dthfl|dthdt|mortality|alive|survived|vital.?status){End})",
        AnyCase
    )]
    public static partial Regex Death { get; }

    /// <summary>A column that may have "died" among its values.</summary>
    [GeneratedRegex("status|reason|outcome|withdr|disposition", AnyCase)]
    public static partial Regex Status { get; }

    [GeneratedRegex($"{Start}(died|dead|death|deceased|rip|passed away){End}|{DeadAbroad}", AnyCase)]
    public static partial Regex DeathWord { get; }

    [GeneratedRegex($"date|datum|fecha|{Start}(dt|dob|dod|dat){End}|dtc?$", AnyCase)]
    public static partial Regex Date { get; }

    [GeneratedRegex("rand|baseline|start|entry|enrol|recruit", AnyCase)]
    public static partial Regex StartDate { get; }

    /// <summary>The EQ-5D's five questions, each in the group of its place.</summary>
    [GeneratedRegex(
        $"(mobil|{Start}mob?{End}|^eq.?(?:5d)?.?(?:[35]l)?.?q?1$)"
            + $"|(self.?care|{Start}sc{End}|^eq.?(?:5d)?.?(?:[35]l)?.?q?2$)"
            + $"|(usual|activit|{Start}(?:ua|act){End}|^eq.?(?:5d)?.?(?:[35]l)?.?q?3$)"
            + $"|(pain|{Start}pd{End}|^eq.?(?:5d)?.?(?:[35]l)?.?q?4$)"
            + $"|(anx|{Start}ad{End}|^eq.?(?:5d)?.?(?:[35]l)?.?q?5$)",
        AnyCase
    )]
    private static partial Regex Dimension { get; }

    /// <summary>Whether a cell's text or label says that the person is dead.</summary>
    public static bool SaysDead(string text) =>
        text.Length <= 40 && DeathWord.IsMatch(text) && !text.Contains("not ", StringComparison.OrdinalIgnoreCase);

    /// <summary>Which of the EQ-5D's questions a name is, from 0; −1 for none.</summary>
    public static int DimensionOf(string name) =>
        Dimension.Match(name).Groups.Values.Skip(1).ToList().FindIndex(group => group.Success);
}
