using GpuCea.Inspection;

namespace GpuCea;

/// <summary>How complete one arm's questionnaires are at one visit.</summary>
public sealed class VisitCount
{
    private readonly VisitCompleteness visit;

    internal VisitCount(VisitCompleteness visit) => this.visit = visit;

    /// <summary>The arm's name.</summary>
    public string Arm => visit.Arm;

    /// <summary>The visit's time.</summary>
    public double Month => visit.Month;

    /// <summary>How many were asked.</summary>
    public int People => visit.People;

    /// <summary>How many answered everything.</summary>
    public int Complete => visit.Complete;

    /// <summary>How many answered some of it.</summary>
    public int SomeMissing => visit.ItemLevel;

    /// <summary>How many answered nothing.</summary>
    public int AllMissing => visit.WholeQuestionnaire;
}
