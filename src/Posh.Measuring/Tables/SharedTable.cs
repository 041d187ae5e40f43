using System.Runtime.InteropServices;
using Posh.Text;
using Posh.Unix;

namespace Posh.Measuring.Tables;

/// <summary>
/// A hash table in memory that the shell shares with its subshells and recorders. Records are only ever added, and without a lock,
/// so a process can die at any moment. A record is known by its place, which is never 0 and is higher for a later one.
/// </summary>
internal sealed unsafe class SharedTable
{
    private const int LargestSize = 128 << 20, SmallestSize = 1 << 20, Buckets = 1 << 13;

    private readonly byte* _start;
    private readonly int _size;

    private SharedTable(SharedMemory memory)
    {
        _start = memory.Start;
        _size = memory.Bytes.Length;
        Head->Used = sizeof(Header) + (Buckets * sizeof(int));
        Lane = new Lane(Head->LaneOwners);
    }

    public Lane Lane { get; }

    /// <summary>Some record found no room.</summary>
    public bool HasOverflowed => Head->HasOverflowed;

    /// <summary>A number that is 0 at first.</summary>
    public int* ShellHasEnded => &Head->ShellHasEnded;

    private Header* Head => (Header*)_start;

    private int* Chains => (int*)(Head + 1);

    /// <summary>Under a limit on address space it makes do with less.</summary>
    public static SharedTable? TryCreate()
    {
        for (int size = (int)Math.Min(LargestSize, Resources.GetLimit(Resource.AddressSpace).Soft / 16); size >= SmallestSize; size /= 2)
        {
            if (SharedMemory.TryCreate(size) is { } memory)
            {
                return new SharedTable(memory);
            }
        }

        return null;
    }

    /// <summary>Finds the record with this key and name, or else adds one. Returns 0 if the table is full.</summary>
    /// <param name="valueSize">The bytes of its value, which are zero at first.</param>
    /// <param name="note">Text to keep with a new record.</param>
    public int Intern(Key key, int valueSize, ReadOnlySpan<byte> name = default, ReadOnlySpan<byte> note = default)
    {
        int* chain = ChainOf(key, name);
        for (int added = 0; ;)
        {
            int first = Volatile.Read(ref *chain);
            if (Search(first, key, name) is not 0 and int found)
            {
                return found;
            }

            if (added == 0 && (added = Add(key, valueSize, name, note)) == 0)
            {
                return 0;
            }

            At(added)->Next = first;
            if (Interlocked.CompareExchange(ref *chain, added, first) == first)
            {
                return added;
            }
        }
    }

    /// <summary>0 if there is no such record.</summary>
    public int Find(Key key) => Search(Volatile.Read(ref *ChainOf(key, default)), key, default);

    /// <summary>The records of one kind, oldest first.</summary>
    public List<int> All(RecordKind kind)
    {
        List<int> records = [];
        for (int i = 0; i < Buckets; i++)
        {
            for (int record = Volatile.Read(ref Chains[i]); record != 0; record = At(record)->Next)
            {
                if (KeyOf(record).Kind == kind)
                {
                    records.Add(record);
                }
            }
        }

        records.Sort();
        return records;
    }

    public ref readonly Key KeyOf(int record) => ref At(record)->Key;

    public T* ValueOf<T>(int record)
        where T : unmanaged => (T*)(At(record) + 1);

    public ByteString NameOf(int record) => new(TextOf(record)[..At(record)->NameLength]);

    public ByteString NoteOf(int record) => new(TextOf(record)[At(record)->NameLength..]);

    private Record* At(int record) => (Record*)(_start + record);

    private Span<byte> TextOf(int record) =>
        new(ValueOf<byte>(record) + At(record)->ValueSize, At(record)->NameLength + At(record)->NoteLength);

    private int* ChainOf(Key key, ReadOnlySpan<byte> name) =>
        Chains + (Fingerprint.Of(name, Fingerprint.Of(MemoryMarshal.AsBytes(new ReadOnlySpan<Key>(in key)))) >>> 32) % Buckets;

    private int Search(int record, Key key, ReadOnlySpan<byte> name)
    {
        while (record != 0 && !(KeyOf(record) == key && TextOf(record)[..At(record)->NameLength].SequenceEqual(name)))
        {
            record = At(record)->Next;
        }

        return record;
    }

    private int Add(Key key, int valueSize, ReadOnlySpan<byte> name, ReadOnlySpan<byte> note)
    {
        long size = ((long)sizeof(Record) + valueSize + name.Length + note.Length + 7) & ~7;
        long end = Interlocked.Add(ref Head->Used, size);
        if (end > _size)
        {
            Head->HasOverflowed = true;
            return 0;
        }

        int record = (int)(end - size);
        *At(record) = new Record { Key = key, ValueSize = valueSize, NameLength = name.Length, NoteLength = note.Length };
        name.CopyTo(TextOf(record));
        note.CopyTo(TextOf(record)[name.Length..]);
        return record;
    }

    private struct Header
    {
        public long Used;
        public int ShellHasEnded;
        public fixed int LaneOwners[Lane.Count];
        public bool HasOverflowed;
    }

    /// <summary>The value, the name and the note follow it.</summary>
    private struct Record
    {
        public Key Key;
        public int Next, ValueSize, NameLength, NoteLength;
    }
}
