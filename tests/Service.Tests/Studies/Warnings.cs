using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace PmProd.Service.Tests;

/// <summary>Collects what a silo logs at its default level.</summary>
internal sealed class Warnings : ILoggerProvider, ILogger
{
    public ConcurrentQueue<string> Lines { get; } = [];

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public void Log<T>(LogLevel logLevel, EventId eventId, T state, Exception? exception, Func<T, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            Lines.Enqueue(formatter(state, exception));
        }
    }

    public IDisposable? BeginScope<T>(T state)
        where T : notnull => null;

    public void Dispose() => Lines.Clear();
}
