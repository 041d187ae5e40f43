using Posh.Text;

namespace Posh.Unix;

public readonly record struct Identity(int RealUser, int EffectiveUser, int RealGroup, int EffectiveGroup)
{
    public static Identity Current => new(Libc.GetRealUser(), Libc.GetEffectiveUser(), Libc.GetRealGroup(), Libc.GetEffectiveGroup());

    public bool IsRoot => EffectiveUser == 0;

    public bool IdsDiffer => RealUser != EffectiveUser || RealGroup != EffectiveGroup;

    public bool IsMemberOf(int group)
    {
        int[] groups = new int[Math.Max(0, Libc.GetGroups(0, default))];
        return group == EffectiveGroup || (Libc.GetGroups(groups.Length, groups) > 0 && groups.AsSpan().Contains(group));
    }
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
