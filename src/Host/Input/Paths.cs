namespace GpuCea.Input;

/// <summary>Finds and reads the user's files, on whichever system their names were typed.</summary>
internal static class Paths
{
    public static string Resolve(string path, string folder)
    {
        if (path.Contains('\0'))
        {
            throw Codes.BadFile.Error($"{path.Replace('\0', ' ')} is not a file name. Type it again.");
        }

        var full = Path.GetFullPath(path, folder);
        return Fence.Allows(full) && File.Exists(full) ? full : Path.GetFullPath(path.Replace('\\', '/'), folder);
    }

    /// <summary>A file's name without its folder or extension.</summary>
    public static string Stem(string path) => Path.GetFileNameWithoutExtension(path.Replace('\\', '/'));

    public static byte[] Read(string path, long limit)
    {
        Fence.Require(path);
        try
        {
            // Excel keeps an open workbook locked against readers that would not share it.
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            if (!stream.CanSeek)
            {
                throw Codes.BadFile.Error(path, "this is a pipe or a device. Save its contents to a file.");
            }

            Limits.RequireBytes(path, stream.Length, limit);
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Codes.BadFile.Error(path, $"there is no such file. {Advice(path)}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Codes.BadFile.Error(
                Directory.Exists(path)
                    ? $"{path}: this is a folder. Name the file in it."
                    : $"{path}: cannot be read. {error.Message}"
            );
        }
    }

    /// <summary>The user's data file is never written to, with --force either.</summary>
    public static void RefuseDataFile(string output, string dataFile)
    {
        static string Target(string path) =>
            (
                Fence.Allows(path) && File.Exists(path)
                    ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName
                    : null
            ) ?? Path.GetFullPath(path);
        if (Target(output).Equals(Target(dataFile), StringComparison.OrdinalIgnoreCase))
        {
            throw Codes.BadOutput.Error(
                $"{output} is the data file, which is never written to. Choose another name with --out."
            );
        }
    }

    private static string Advice(string path)
    {
        if (!OperatingSystem.IsWindows() && path.Contains(":/", StringComparison.Ordinal))
        {
            return "The path names a Windows drive, which this computer does not have: "
                + "give it relative to the analysis file, or use --data.";
        }

        var folder = new DirectoryInfo(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var files = folder.Exists
            ? folder.EnumerateFiles("*", new EnumerationOptions()).Take(1000).Select(file => file.Name)
            : [];
        return Spelling.Nearest(Path.GetFileName(path), files) is { } nearest
            ? $"Did you mean {nearest}?"
            : "Check its name and folder.";
    }
}
