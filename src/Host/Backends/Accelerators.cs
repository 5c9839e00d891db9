using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuCea.Backends;

/// <summary>A back end is absent or not to be trusted. The message says why.</summary>
internal sealed class BackendUnavailableException(string message) : Exception(message);

/// <summary>Starts ILGPU's accelerators. Nothing else touches ILGPU, so the <c>simd</c> path never loads it.</summary>
internal static partial class Accelerators
{
    private const string PoclFlags = "-D__generic=__global -Dgeneric=__global -w";

    // ILGPU asks for libOpenCL.so and libcuda.so, which Linux has only with a development package; drivers install
    // NAME.so.1.
    static Accelerators() =>
        AssemblyLoadContext.GetLoadContext(typeof(Context).Assembly)!.ResolvingUnmanagedDll += (_, name) =>
            name is "OpenCL" or "cuda" && NativeLibrary.TryLoad($"lib{name}.so.1", out var library) ? library : 0;

    /// <summary>The compiler's settings, the same for every device.</summary>
    public static Context.Builder Compiler() => Context.Create().EnableAlgorithms().Inlining(InliningMode.Default);

    public static AcceleratorBackend Cpu(int? threads)
    {
        // Two threads to a warp is the least that ILGPU allows. Whole multiprocessors never wait for each other.
        var device = new CPUDevice(2, 1, Math.Max((threads ?? Environment.ProcessorCount) / 2, 1));
        return new AcceleratorBackend("cpu", Compiler().CPU(device).ToContext(), device, isGpu: false);
    }

    /// <summary>Every card that starts. Under WSL, ILGPU can look for them only once in a process.</summary>
    public static IBackend Cuda()
    {
        var cards = new List<CudaDevice>();
        var context = Compiler()
            .Cuda(card => card is { Architecture: not null, InstructionSet: not null } && Found(cards, card))
            .ToContext();
        return cards.Count > 0
            ? Together("cuda", context, cards, isGpu: true)
            : throw Unavailable(context, "no NVIDIA device with a CUDA driver was found");
    }

    /// <summary>
    /// A device that is not a GPU is slower than <c>simd</c>, so it is used only when asked for by name.
    /// </summary>
    public static IBackend OpenCl(bool byName)
    {
        if (byName && !OperatingSystem.IsWindows())
        {
            AddPoclFlags();
        }

        var devices = new List<CLDevice>();
        var context = Compiler().OpenCL(each => Found(devices, each)).ToContext();
        var device = devices
            .Where(d => d.Capabilities.GenericAddressSpace || (byName && IsPocl(d)))
            .Where(d => byName || IsGpu(d))
            .OrderByDescending(IsGpu)
            .ThenByDescending(d => d.NumMultiprocessors)
            .FirstOrDefault()
            ?? throw Unavailable(
                context,
                devices.Count == 0 ? WhyNoOpenCl()
                    : devices.Exists(IsGpu) || byName ? $"{devices[0].Name} lacks OpenCL's generic address space"
                    : $"{devices[0].Name} is not a GPU"
            );

        // ILGPU asks for the generic address space, which PoCL lacks. The kernel points into global memory alone, so
        // renaming it is sound.
        typeof(CLCapabilityContext)
            .GetProperty(nameof(CLCapabilityContext.GenericAddressSpace), BindingFlags.Instance | BindingFlags.Public)!
            .SetValue(device.Capabilities, true);
        return Together(
            "opencl",
            context,
            [
                .. devices.Where(d =>
                    ReferenceEquals(d, device)
                    || (IsGpu(d) && d.Name == device.Name && d.PlatformName == device.PlatformName)
                ),
            ],
            IsGpu(device)
        );
    }

    // ILGPU 1.5.3 takes two cards for equal, and its context then lists only the first. So they are noted as it meets
    // them.
    private static bool Found<TDevice>(List<TDevice> found, TDevice device)
    {
        found.Add(device);
        return true;
    }

    // A card that another program has filled is passed over, so long as one starts.
    private static IBackend Together(string name, Context context, IReadOnlyList<Device> devices, bool isGpu)
    {
        var started = new List<IBackend>();
        foreach (var device in devices)
        {
            try
            {
                started.Add(
                    DeviceException.Guard(device.Name, () => new AcceleratorBackend(name, context, device, isGpu))
                );
            }
            catch (DeviceException error) when (started.Count == 0 && ReferenceEquals(device, devices[^1]))
            {
                throw new BackendUnavailableException(
                    $"{device.Name} failed to start or to compile the kernel ({error.Reason})"
                );
            }
            catch (DeviceException)
            {
                continue;
            }
        }

        return SeveralDevices.Of(started);
    }

    private static string WhyNoOpenCl() =>
        OperatingSystem.IsLinux() && !NativeLibrary.TryLoad("libOpenCL.so.1", out _)
            ? "the OpenCL loader, libOpenCL.so.1, is not installed (on Debian and Ubuntu, "
                + "the package ocl-icd-libopencl1)"
            : "no device with an OpenCL driver was found";

    private static bool IsGpu(CLDevice device) => device.DeviceType.HasFlag(CLDeviceType.CL_DEVICE_TYPE_GPU);

    private static bool IsPocl(CLDevice device) =>
        device.PlatformName.Contains("Portable Computing Language", StringComparison.Ordinal);

    private static BackendUnavailableException Unavailable(Context context, string reason)
    {
        context.Dispose();
        return new BackendUnavailableException(reason);
    }

    // .NET keeps its own copy of the environment, which a native driver does not see. Only PoCL reads this variable.
    private static void AddPoclFlags()
    {
        const string Variable = "POCL_EXTRA_BUILD_FLAGS";
        if (SetEnv(Variable, $"{Environment.GetEnvironmentVariable(Variable)} {PoclFlags}".Trim(), overwrite: 1) != 0)
        {
            throw new BackendUnavailableException($"{Variable} could not be set");
        }
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnv(string name, string value, int overwrite);
}
