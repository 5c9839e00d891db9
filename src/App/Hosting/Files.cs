using GpuCea.App.Projects;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace GpuCea.App.Hosting;

/// <summary>Gives out reports and downloads. A request picks one from a list, and never names a path.</summary>
internal static class Files
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var workspace = routes.ServiceProvider.GetRequiredService<Workspace>();
        var downloads = routes.ServiceProvider.GetRequiredService<Downloads>();
        routes.MapGet("/report", context => Report(workspace.Current, context).ExecuteAsync(context));
        routes.MapGet("/file", context =>
            (
                downloads.Find(context.Request.Query["id"].ToString()) is { } ready
                    ? Results.Bytes(ready.Content, "application/octet-stream", ready.Name)
                    : Gone()
            ).ExecuteAsync(context)
        );
    }

    private static IResult Report(Project project, HttpContext context)
    {
        var run = project.Review.Runs.FirstOrDefault(each => each.Name == context.Request.Query["run"]);
        if (run?.Report is not { } page || !project.Fence.Holds(page) || !File.Exists(page))
        {
            return Gone();
        }

        context.Response.Headers.ContentSecurityPolicy = Guard.ReportPolicy;
        return Results.Bytes(File.ReadAllBytes(page), "text/html; charset=utf-8");
    }

    private static IResult Gone() =>
        Results.Text(
            "That is no longer there. Go back to GpuCea, and ask for it again.\n",
            statusCode: StatusCodes.Status404NotFound
        );
}
