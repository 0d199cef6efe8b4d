using Sortix.DataSets;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Cobol;

/// <summary>What the host of a module tells the job. Only the first three are answered.</summary>
internal enum HostNews : byte
{
    Open,
    StartSort,
    EndSort,
    Close,
    Store,
    Report,
    End,
    Abend,
}

/// <summary>How the job and the host, which are two copies of one build, spell what they tell each other.</summary>
internal static class Wire
{
    public static void Write(this BinaryWriter to, ModulePlan plan)
    {
        to.Write(plan.Path);
        to.Write(plan.Name);
        to.Write(plan.Parm);
        to.Write(plan.Resources.Memory);
        to.Write(plan.Resources.Threads);
        to.Write(string.Join('\0', plan.Resources.WorkFolders));
        to.Write(plan.Resources.YieldsMemory);
    }

    public static ModulePlan ReadPlan(this BinaryReader from) =>
        new(
            from.ReadString(),
            from.ReadString(),
            from.ReadString(),
            new(from.ReadInt64(), from.ReadInt32(), [.. from.ReadString().Split('\0')]) { YieldsMemory = from.ReadBoolean() }
        );

    public static void Write(this BinaryWriter to, FileRequest request)
    {
        to.Write(request.Name);
        to.Write((byte)request.Use);
        to.Write((byte)request.Organization);
        to.Write(request.Shortest);
        to.Write(request.Longest);
        to.Write(request.IsOptional);
        to.Write(request.HasDependingOn);
        to.Write(request.Keys);
    }

    public static FileRequest ReadRequest(this BinaryReader from) =>
        new(from.ReadString(), (FileUse)from.ReadByte(), (FileOrganization)from.ReadByte(), from.ReadInt32(), from.ReadInt32())
        {
            IsOptional = from.ReadBoolean(),
            HasDependingOn = from.ReadBoolean(),
            Keys = from.ReadKeys(),
        };

    public static void Write(this BinaryWriter to, FileGrant grant)
    {
        to.Write(grant.Status);
        to.Write(grant.Id);
        to.Write(grant.File);
        to.Write(grant.IsText);
        to.Write((byte)grant.Control);
        to.Write(grant.Keys);
        to.Write(grant.LeastSize);
        to.Write(grant.RecordSize);
        to.WriteOptional(grant.EmptySlots);
        to.WriteOptional(grant.NewPath);
        to.WriteOptional(grant.AbendCode);
    }

    public static FileGrant ReadGrant(this BinaryReader from) =>
        new(from.ReadInt32())
        {
            Id = from.ReadInt32(),
            File = from.ReadFile(),
            IsText = from.ReadBoolean(),
            Control = (ControlPlace)from.ReadByte(),
            Keys = from.ReadKeys(),
            LeastSize = from.ReadInt32(),
            RecordSize = from.ReadInt32(),
            EmptySlots = from.ReadOptional(),
            NewPath = from.ReadOptional(),
            AbendCode = from.ReadOptional(),
        };

    public static void Write(this BinaryWriter to, Dictionary<string, string> variables)
    {
        to.Write(variables.Count);
        foreach (var (name, value) in variables)
        {
            to.Write(name);
            to.Write(value);
        }
    }

    public static Dictionary<string, string> ReadVariables(this BinaryReader from)
    {
        Dictionary<string, string> variables = [];
        for (var left = from.ReadInt32(); left > 0; left--)
        {
            variables.Add(from.ReadString(), from.ReadString());
        }

        return variables;
    }

    public static void Write(this BinaryWriter to, Diagnostic message)
    {
        to.Write(message.Id.Code);
        to.Write(message.Text);
        to.WriteOptional(message.Hint);
    }

    public static Diagnostic ReadDiagnostic(this BinaryReader from)
    {
        var code = from.ReadString();
        return new(MessageId.All.First(id => id.Code == code), from.ReadString(), Hint: from.ReadOptional());
    }

    public static void WriteOptional(this BinaryWriter to, string? text) => to.Write(text ?? "");

    public static string? ReadOptional(this BinaryReader from) => from.ReadString() is { Length: > 0 } text ? text : null;

    private static void Write(this BinaryWriter to, PlainFile? file)
    {
        to.WriteOptional(file?.Path);
        if (file is not null)
        {
            to.Write(file.Layout.IsVariable);
            to.Write(file.Layout.Length);
        }
    }

    private static PlainFile? ReadFile(this BinaryReader from) =>
        from.ReadOptional() is { } path ? new(path, new RecordLayout(from.ReadBoolean(), from.ReadInt32())) : null;

    private static void Write(this BinaryWriter to, RecordKey[] keys)
    {
        to.Write(keys.Length);
        foreach (var key in keys)
        {
            to.Write(key.Range.Offset);
            to.Write(key.Range.Length);
            to.Write(key.IsUnique);
            to.Write(key.Order);
        }
    }

    private static RecordKey[] ReadKeys(this BinaryReader from)
    {
        var keys = new RecordKey[from.ReadInt32()];
        foreach (ref var key in keys.AsSpan())
        {
            key = new(new ByteRange(from.ReadInt32(), from.ReadInt32()), from.ReadBoolean()) { Order = from.ReadFile() };
        }

        return keys;
    }
}
