namespace GpuCea;

/// <summary>What a finding depends on, and so when it goes out of date.</summary>
internal enum Topic
{
    /// <summary>The files, and whatever else holds for every question that is put to a fit.</summary>
    Input,

    /// <summary>How the model was built.</summary>
    Model,

    /// <summary>The draws.</summary>
    Sampling,

    /// <summary>The question, the prices or the assumption. Each new question is given these afresh.</summary>
    Question,

    /// <summary>A stored run's estimates, until a new question replaces them.</summary>
    StoredEstimates,

    /// <summary>A stored run's model.</summary>
    StoredModel,

    /// <summary>Nothing that is amiss.</summary>
    Advice,
}

/// <summary>One of the <see cref="Codes"/>, from which findings are made.</summary>
internal sealed record FindingKind(string Code, Severity Severity, Topic Topic)
{
    /// <summary>A user can vouch for their data and their question, but not for the draws.</summary>
    public bool CanBeAccepted => Severity is Severity.Doubt && Topic is Topic.Input or Topic.Question;

    /// <summary>A note that analyses may list as accepted, since a release has called it a doubt.</summary>
    public bool MayBeListed { get; init; }

    public Finding Says(string message) => new(this, message);

    /// <summary>A finding whose message opens with its place.</summary>
    public Finding At(Place place, string message) => Says($"{place}: {message}").At(place);

    public InputException Error(string message) => new(Says(message));

    public InputException Error(Place place, string message) => new(At(place, message));

    public InputException Error(string file, string message) => Error(new Place(file), message);
}
