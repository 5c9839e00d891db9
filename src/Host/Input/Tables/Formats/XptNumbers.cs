namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// The numbers of a SAS transport file, which are IBM's: a sign, a power of 16 in seven bits, and a fraction in up to
/// seven bytes.
/// </summary>
internal static class XptNumbers
{
    private const int Bias = 64;

    /// <summary>NaN for the missing values ., ._ and .A to .Z, which have that character and no fraction.</summary>
    public static double Read(ReadOnlySpan<byte> cell)
    {
        var fraction = 0L;
        foreach (var digit in cell[1..])
        {
            fraction = (fraction << 8) | digit;
        }

        if (fraction == 0)
        {
            return (char)cell[0] is '.' or '_' or (>= 'A' and <= 'Z') ? double.NaN : 0;
        }

        var lastBit = Math.ScaleB(1, 4 * ((cell[0] & 0x7F) - Bias) - 8 * (cell.Length - 1));
        var stored = fraction * lastBit;
        var size =
            cell.Length == 8 || double.IsInteger(stored) ? stored : Typed(stored, Lost(stored, lastBit, cell.Length));
        return cell[0] < 0x80 ? size : -size;
    }

    // How much may have been cut off. SAS has already cut its own double to the same length, of which the sign and the
    // exponent take 12 bits, and that leaves up to three bits fewer than IBM's.
    private static double Lost(double stored, double lastBit, int length)
    {
        var ownLastBit = Math.ScaleB(1, Math.ILogB(stored) - (8 * length - 12));
        return length > 2 && stored % ownLastBit == 0 ? Math.Max(lastBit, ownLastBit) : lastBit;
    }

    // The shortest decimal that would be cut to this, so that 0.86599999 is the 0.866 that was typed. Only so many places
    // are tried as the bits tell apart; otherwise an exact 1.125 might become 1.13.
    private static double Typed(double stored, double lost)
    {
        for (var scale = 1.0; scale * lost <= 1 && scale <= 1e22; scale *= 10)
        {
            var typed = Math.Round((stored + lost / 2) * scale) / scale;
            if (typed >= stored && typed < stored + lost)
            {
                return typed;
            }
        }

        return stored;
    }
}
