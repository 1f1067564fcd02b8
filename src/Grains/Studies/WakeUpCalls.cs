using Microsoft.Extensions.DependencyInjection;
using PmProd.Grains.Storage;
using PmProd.Studies;

namespace PmProd.Grains.Studies;

/// <summary>
/// The reminder that revives a grain with unfinished work after its silo is lost. A silo on a data folder has no reminders, and there
/// these do nothing.
/// </summary>
internal static class WakeUpCalls
{
    private const string Name = "work";

    public static TimeSpan Period { get; } = TimeSpan.FromSeconds(5);

    /// <exception cref="ServiceException">The table of reminders cannot be reached.</exception>
    public static async Task KeepAwakeAsync(this IGrainBase grain)
    {
        if (!HasReminders(grain))
        {
            return;
        }

        try
        {
            await grain.RegisterOrUpdateReminder(Name, Period, Period);
        }
        catch (Exception error) when (!Retries.MayPass(error))
        {
            throw RecordStore.Unusable(error, mayPass: true);
        }
    }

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
