global using System.Runtime.CompilerServices;
global using GpuCea.Kernels.Lanes;
global using static GpuCea.Kernels.Lanes.Inlining;
global using GpuCea.Models.Laws;
global using GpuCea.Models.Tables;

[module: SkipLocalsInit]
