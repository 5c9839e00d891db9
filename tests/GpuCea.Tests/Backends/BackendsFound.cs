using GpuCea.Backends;

namespace GpuCea.Tests.Backends;

// A vector width that the CPU lacks is emulated by .NET, so all three run everywhere. CUDA joins where the project file
// finds its driver.
public sealed class Simd128() : OpenBackend(() => new VectorBackend(2, 128));

public sealed class Simd256() : OpenBackend(() => new VectorBackend(2, 256));

public sealed class Simd512() : OpenBackend(() => new VectorBackend(2, 512));

public sealed class Cpu() : OpenBackend(() => Accelerators.Cpu(2));

public sealed class OpenCl() : OpenBackend(() => Accelerators.OpenCl(byName: true));

public sealed class Simd128Tests(Simd128 backend) : Conformance(backend), IClassFixture<Simd128>;

public sealed class Simd256Tests(Simd256 backend) : Conformance(backend), IClassFixture<Simd256>;

public sealed class Simd512Tests(Simd512 backend) : Conformance(backend), IClassFixture<Simd512>;

public sealed class CpuTests(Cpu backend) : Conformance(backend), IClassFixture<Cpu>;

public sealed class OpenClTests(OpenCl backend) : Conformance(backend), IClassFixture<OpenCl>;

#if CUDA
public sealed class Cuda() : OpenBackend(Accelerators.Cuda);

public sealed class CudaTests(Cuda backend) : Conformance(backend), IClassFixture<Cuda>;
#endif
