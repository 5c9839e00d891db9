namespace GpuCea.Input.Expressions;

/// <summary>An expression, or a part of one. These few kinds are all that can be written.</summary>
internal abstract record Clause
{
    /// <summary>The columns that it names.</summary>
    public IEnumerable<string> Columns =>
        this switch
        {
            ColumnClause column => [column.Name],
            Operation operation => operation.Operands.SelectMany(operand => operand.Columns),
            _ => [],
        };
}

/// <summary>A number, or NaN for <c>blank</c>.</summary>
internal sealed record NumberClause(double Value) : Clause;

internal sealed record TextClause(string Value) : Clause;

internal sealed record ColumnClause(string Name) : Clause;

internal sealed record Operation(Operator Operator, params IReadOnlyList<Clause> Operands) : Clause;

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Less,
    AtMost,
    Equal,
    And,
    Or,
    Not,
    If,
    Missing,
}
