using System.Buffers.Binary;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Sortix.DataSets.Files.Linux;

/// <summary>Carries a file's owner, group, extended attributes, ACL and mode over to the file that will replace it.</summary>
internal static class Access
{
    private const int MostAttributeBytes = 1 << 16;
    private const uint Unchanged = uint.MaxValue;
    private const int Permissions = 0b111_111_111_111;
    private const int RunsAsOwnerOrGroup = 0b110_000_000_000;

    /// <summary>These vouch for the old content, and the kernel drops or renews them at any write.</summary>
    private static readonly string[] OfTheContent = ["security.capability", "security.ima", "security.evm"];

    private static ReadOnlySpan<byte> AclName => "system.posix_acl_access\0"u8;

    /// <inheritdoc cref="FileSystem.CopyAccess"/>
    public static string? Copy(string oldPath, SafeFileHandle file)
    {
        if (Inode.At(oldPath) is not { } old)
        {
            return null;
        }

        // Only root may give a file away, and others may give it only to a group of their own.
        var now = Inode.Of(file, oldPath);
        var keepsOwner = now.User == old.User || Libc.ChangeOwner(file, old.User, Unchanged) == 0;
        var keepsGroup = now.Group == old.Group || Libc.ChangeOwner(file, Unchanged, old.Group) == 0;
        var lost = CopyAttributes(oldPath, file, out var acl);
        var mode = old.Mode & Permissions & ~(keepsOwner && keepsGroup ? 0 : RunsAsOwnerOrGroup);
        if (!keepsGroup)
        {
            mode = WithoutGroup(mode, acl);
            lost.Insert(0, "its group, so that group and others now have only the rights that both had");
        }

        if (!keepsOwner)
        {
            lost.Insert(0, "its owner");
        }

        // A new file inherits its folder's default ACL, which the old one may not have had.
        var hasItsAcl = acl is null
            ? Libc.RemoveAttribute(file, AclName) == 0 || Libc.Errno is Errno.NoData or Errno.NotSupported
            : Libc.SetAttribute(file, AclName, acl, acl.Length, 0) == 0;
        var hasItsMode = hasItsAcl && (Libc.ChangeMode(file, mode) == 0 || Libc.Errno is Errno.NotPermitted or Errno.NotSupported);
        if (!hasItsMode)
        {
            throw Libc.Errno.Refusal("keep the permissions of", oldPath);
        }

        if ((Inode.Of(file, oldPath).Mode & Permissions) != mode)
        {
            lost.Add("its mode");
        }

        return lost.Count == 0 ? null : string.Join("; ", lost);
    }

    /// <summary>People move between "the group" and "others" when the group changes, so both get what both had.</summary>
    /// <param name="acl">Its entries for the two are changed alike. The mode's group bits are then its mask, which stays.</param>
    private static int WithoutGroup(int mode, byte[]? acl)
    {
        const int HeaderSize = 4,
            EntrySize = 8,
            OwningGroup = 0x04,
            NamedGroup = 0x08,
            Others = 0x20;
        var common = (mode >> 3) & mode & 0b111;
        if (acl is null)
        {
            return (mode & ~0b111_111) | (common << 3) | common;
        }

        var entries = Enumerable.Range(0, (acl.Length - HeaderSize) / EntrySize).Select(index => HeaderSize + (index * EntrySize)).ToList();
        common = entries.Where(at => Tag(at) is OwningGroup or NamedGroup).Aggregate(common, (rights, at) => rights & acl[at + 2]);
        entries.FindAll(at => Tag(at) is OwningGroup or Others).ForEach(at => acl[at + 2] = (byte)common);
        return (mode & ~0b111) | common;

        int Tag(int at) => BinaryPrimitives.ReadUInt16LittleEndian(acl.AsSpan(at));
    }

    /// <param name="acl">It is only read, as it must be set together with the mode.</param>
    /// <returns>Those that could not be copied.</returns>
    private static List<string> CopyAttributes(string oldPath, SafeFileHandle file, out byte[]? acl)
    {
        acl = null;
        var size = Libc.ListAttributes(oldPath, [], 0);
        if (size == 0 || (size < 0 && Libc.Errno == Errno.NotSupported))
        {
            return [];
        }

        var (names, value, lost) = (new byte[MostAttributeBytes], new byte[MostAttributeBytes], new List<string>());
        size = Libc.ListAttributes(oldPath, names, names.Length);
        var rest = size >= 0 ? names.AsSpan(0, (int)size) : throw Libc.Errno.Refusal("read the attributes of", oldPath);
        for (; rest.IndexOf((byte)0) is >= 0 and var end; rest = rest[(end + 1)..])
        {
            var name = rest[..(end + 1)];
            var text = Encoding.UTF8.GetString(rest[..end]);
            var length = (int)Libc.GetAttribute(oldPath, name, value, value.Length);
            if (name.SequenceEqual(AclName))
            {
                acl = length >= 0 ? value[..length] : throw Libc.Errno.Refusal("read the permissions of", oldPath);
            }
            else if (!OfTheContent.Contains(text) && (length < 0 || Libc.SetAttribute(file, name, value, length, 0) != 0))
            {
                lost.Add($"its attribute {text}");
            }
        }

        return lost;
    }
}
