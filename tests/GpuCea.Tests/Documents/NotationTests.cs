using GpuCea.Documents;

namespace GpuCea.Tests.Documents;

public sealed class NotationTests
{
    [Theory]
    [InlineData(1234567.891, 2, "£1,234,567.89")]
    [InlineData(-12.7, 0, "−£13")]
    [InlineData(-0.004, 2, "£0.00")]
    [InlineData(3.21e12, 0, "£3.2e12")]
    [InlineData(double.NegativeInfinity, 0, "−£∞")]
    [InlineData(double.NaN, 0, "–")]
    public void A_number_has_its_sign_then_its_unit_then_its_digits(double value, int decimals, string written) =>
        Assert.Equal(written, new Notation(decimals) { Prefix = "£" }.Write(value));

    [Theory]
    [InlineData(0, "<1%")]
    [InlineData(0.6, "1%")]
    [InlineData(99.4, "99%")]
    [InlineData(99.5, ">99%")]
    public void A_percentage_can_be_kept_from_claiming_none_or_all(double value, string written) =>
        Assert.Equal(written, new Notation { Suffix = "%", AvoidsExtremes = true }.Write(value));
}
