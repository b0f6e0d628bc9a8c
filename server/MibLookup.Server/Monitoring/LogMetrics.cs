using Prometheus;

namespace MibLookup.Server.Monitoring;

/// <summary>Counts warnings and errors, so that one alert covers whatever fails in the background.</summary>
internal sealed class LogMetrics : ILoggerProvider, ILogger
{
    private readonly ICounter warnings;
    private readonly ICounter errors;

    public LogMetrics(IMetricFactory metrics)
    {
        var lines = metrics.CreateCounter("miblookup_log_lines_total", "The warnings and errors in the log.", ["level"]);
        (warnings, errors) = (lines.WithLabels("warning"), lines.WithLabels("error"));
    }

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel is >= LogLevel.Warning and < LogLevel.None;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            (logLevel == LogLevel.Warning ? warnings : errors).Inc();
        }
    }

    public void Dispose()
    {
    }
}
