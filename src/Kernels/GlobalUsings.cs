global using System.Runtime.CompilerServices;
global using GpuCea.Kernels.Lanes;
global using GpuCea.Models.Laws;
global using GpuCea.Models.Tables;

[module: SkipLocalsInit]
