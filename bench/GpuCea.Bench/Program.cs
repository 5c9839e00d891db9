using System.CommandLine;
using GpuCea.Bench;

var root = new RootCommand("GpuCea's benchmarks and simulation studies.");
foreach (
    var type in typeof(IStudy)
        .Assembly.GetTypes()
        .Where(t => t.IsClass && t.IsAssignableTo(typeof(IStudy)))
        .OrderBy(t => t.Name)
)
{
    root.Add(((IStudy)Activator.CreateInstance(type)!).Command);
}

return root.Parse(args).Invoke();
