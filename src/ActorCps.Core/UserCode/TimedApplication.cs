namespace ActorCps;

/// <summary>Prepares a user's application so that every call of its code counts against the plug-in timeout.</summary>
internal static class TimedApplication
{
    public static Workload Prepare(Application application, RunContext context, string label)
    {
        var workload = Call(label, nameof(Application.Prepare), () => application.Prepare(context));
        var operatorLabel = $"operator side of the {label}";
        var deviceLabel = $"device side of the {label}";
        string? Audit(OperatorSide operatorSide, DeviceSide deviceSide) => Call(
            label,
            nameof(Workload.Audit),
            () => workload.Audit!(((TimedOperatorSide)operatorSide).Inner, ((TimedDeviceSide)deviceSide).Inner));

        return workload.WithSides(
            () => new TimedOperatorSide(Call(operatorLabel, "its factory", workload.CreateOperator), operatorLabel),
            device => new TimedDeviceSide(Call(deviceLabel, "its factory", () => workload.CreateDevice(device)), deviceLabel),
            workload.Audit is null ? null : Audit);
    }

    private static T Call<T>(string part, string method, Func<T> code)
    {
        using var call = MonitoredWork.UserCall(part, method);
        return code();
    }
}
