using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using MudBlazor;

namespace GpuCea.App.Hosting;

/// <summary>The page's scripts and styles, all from within the program.</summary>
internal static class Assets
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var assembly = typeof(Assets).Assembly;
        foreach (var name in assembly.GetManifestResourceNames())
        {
            routes.MapGet(name, context =>
                Results.Stream(assembly.GetManifestResourceStream(name)!, TypeOf(name)).ExecuteAsync(context)
            );
        }

        routes.MapGet("/theme.css", context =>
            Results.Text(new Theme().Css() + Excerpt.StyleSheet, TypeOf(".css")).ExecuteAsync(context)
        );
    }

    private static string TypeOf(string name) =>
        Path.GetExtension(name) switch
        {
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            _ => "image/svg+xml",
        };

    // As a component it would write a style element, which the content security policy forbids.
    private sealed class Theme : MudThemeProvider
    {
        public string Css()
        {
            string[] fonts = ["Segoe UI", "Helvetica Neue", "Helvetica", "Arial", "sans-serif"];
#pragma warning disable BL0005 // It is never rendered.
            Theme = new()
            {
                PaletteLight = new PaletteLight
                {
                    Primary = "#0b5c8f",
                    TextPrimary = "#1b2430",
                    TextSecondary = "#566171",
                    Background = "#f5f6f8",
                    LinesInputs = "#7d8794",
                    Error = "#b3261e",
                    Warning = "#a3400a",
                    Success = "#1d6b3a",
                    Info = "#0b5c8f",
                },
                Typography = new()
                {
                    Default = new DefaultTypography { FontFamily = fonts, LetterSpacing = "normal" },
                    Button = new ButtonTypography
                    {
                        TextTransform = "none",
                        FontWeight = "600",
                        LetterSpacing = "normal",
                    },
                },
            };
#pragma warning restore BL0005
            OnParametersSet();
            var variables = new StringBuilder();
            GenerateTheme(variables);
            return $":root {{\n{variables}}}\n";
        }
    }
}
