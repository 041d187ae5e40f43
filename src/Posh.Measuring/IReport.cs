namespace Posh.Measuring;

/// <summary>The number is that of its recorder.</summary>
internal enum ReportKind
{
    Profile,
    Coverage,
}

internal interface IReport
{
    ReportFile File { get; }

    /// <summary>Returns why it could not be written, or null.</summary>
    /// <param name="isAskedFor">False for the last call, when all who could ask have gone.</param>
    string? Write(bool isAskedFor);
}
