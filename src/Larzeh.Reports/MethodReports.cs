namespace Larzeh.Reports;

/// <summary>Draws the report of each method's result, with the figures that its command draws.</summary>
public static partial class MethodReports;
