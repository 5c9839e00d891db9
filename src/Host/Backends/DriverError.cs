using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuCea.Backends;

/// <summary>
/// What a driver's failure means. ILGPU keeps the code in each exception's <c>Error</c>; OpenCL's has no message at
/// all.
/// </summary>
/// <param name="Reason">The cause, with the driver's code where it gave one.</param>
/// <param name="IsShortOfMemory">Whether fewer chains might succeed.</param>
internal sealed record DriverError(string Reason, bool IsShortOfMemory)
{
    public static DriverError Of(Exception error) =>
        error switch
        {
            CLException { Error: not CLError.CL_SUCCESS } openCl => OfOpenCl(openCl.Error),
            CudaException cuda when Enum.TryParse<CudaError>(cuda.Error, out var code) => OfCuda(code, FirstLine(cuda)),
            { InnerException: { } inner } => Of(inner),
            _ => new(FirstLine(error), IsShortOfMemory: false),
        };

    private static DriverError OfOpenCl(CLError code)
    {
        var shortage = code switch
        {
            CLError.CL_MEM_OBJECT_ALLOCATION_FAILURE => "out of memory",
            CLError.CL_OUT_OF_HOST_MEMORY => "the driver is out of memory",
            CLError.CL_OUT_OF_RESOURCES => "out of resources",
            CLError.CL_INVALID_BUFFER_SIZE => "more memory was asked for than it gives at once",
            _ => null,
        };
        return new($"{shortage ?? "an OpenCL error"} ({code})", shortage is not null);
    }

    private static DriverError OfCuda(CudaError code, string words) =>
        new(
            $"{words} ({code})",
            code is CudaError.CUDA_ERROR_OUT_OF_MEMORY or CudaError.CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES
        );

    private static string FirstLine(Exception error) => error.Message.Split('\n')[0].Trim().TrimEnd('.');
}
