using Microsoft.Extensions.DependencyInjection;

namespace PmProd.Grains;

/// <summary>
/// The reminder that revives a grain with unfinished work after its silo is lost. A silo on a data folder has no reminders, and there
/// these do nothing.
/// </summary>
internal static class WakeUpCalls
{
    private const string Name = "work";

    public static TimeSpan Period { get; } = TimeSpan.FromSeconds(5);

    public static Task KeepAwakeAsync(this IGrainBase grain) =>
        HasReminders(grain) ? grain.RegisterOrUpdateReminder(Name, Period, Period) : Task.CompletedTask;

    public static async Task LetSleepAsync(this IGrainBase grain)
    {
        if (HasReminders(grain) && await grain.GetReminder(Name) is { } reminder)
        {
            await grain.UnregisterReminder(reminder);
        }
    }

    public static bool HasReminders(this IGrainBase grain) =>
        grain.GrainContext.ActivationServices.GetService<IReminderTable>() is not null;
}
