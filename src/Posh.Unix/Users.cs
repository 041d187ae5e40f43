using Posh.Text;

namespace Posh.Unix;

public readonly record struct Identity(int RealUser, int EffectiveUser, int RealGroup, int EffectiveGroup)
{
    public static Identity Current
    {
        get
        {
            _ = Libc.GetUserIds(out int realUser, out int effectiveUser, out _);
            _ = Libc.GetGroupIds(out int realGroup, out int effectiveGroup, out _);
            return new Identity(realUser, effectiveUser, realGroup, effectiveGroup);
        }
    }

    public bool IsRoot => EffectiveUser == 0;

    public bool IdsDiffer => RealUser != EffectiveUser || RealGroup != EffectiveGroup;
}

public sealed record User(ByteString Name, ByteString Home);

/// <summary>The user database.</summary>
public static unsafe class Users
{
    public static User? Find(int id) => Copy(Libc.FindUser(id));

    public static User? Find(ReadOnlySpan<byte> name)
    {
        fixed (byte* wanted = CString.From(name))
        {
            return Copy(Libc.FindUser(wanted));
        }
    }

    public static List<User> All()
    {
        List<User> users = [];
        while (Copy(Libc.NextUser()) is { } user)
        {
            users.Add(user);
        }

        Libc.EndUsers();
        return users;
    }

    private static User? Copy(Libc.UserRecord* record) =>
        record == null ? null : new User(CString.Copy(record->Name), CString.Copy(record->Home));
}
