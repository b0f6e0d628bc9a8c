using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Tests;

public sealed class WriterTests : IDisposable
{
    private readonly TestStore store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public async Task A_writer_that_waits_goes_before_the_next_transaction_of_one_that_never_pauses()
    {
        var folder = new DataFolder(store.DataDirectory);
        using var importer = new Writer(folder, onCommit: () => { });
        using var server = new Writer(folder, onCommit: () => { });
        bool IsSomeoneWaiting()
        {
            using var place = folder.LockAsNextWriter(TimeSpan.FromMilliseconds(100));
            return place is null;
        }

        var waiting = importer.Write(_ =>
        {
            var write = Task.Factory.StartNew(() => server.Write(session => session.Execute("INSERT INTO Counters VALUES ('waiter', 1)")), TaskCreationOptions.LongRunning);
            Assert.True(SpinWait.SpinUntil(IsSomeoneWaiting, TimeSpan.FromSeconds(25)));
            return write;
        });

        Assert.Equal(1, importer.Write(session => session.Number("SELECT Value FROM Counters WHERE Name = 'waiter'")));
        await waiting;
    }

    [Fact]
    public void A_log_that_a_reader_has_made_large_is_emptied_once_the_reader_is_done()
    {
        using var writer = new Writer(new DataFolder(store.DataDirectory), onCommit: () => { });
        void WriteMuch() => writer.Write(session => session.Script($"INSERT INTO Filler VALUES (zeroblob({WriteAheadLog.UsualBytes * 6 / 10}))"));
        long LogBytes() => new FileInfo(store.Database + "-wal").Length;
        writer.Write(session => session.Script("PRAGMA cache_size = 100; CREATE TABLE Filler (Bytes)"));

        using (var reader = new Session(store.Database, "BEGIN; SELECT count(*) FROM Items;"))
        {
            WriteMuch();
            WriteMuch();
            Assert.True(LogBytes() > WriteAheadLog.UsualBytes);
        }

        WriteMuch();
        Assert.Equal(0, LogBytes());
    }

    [Fact]
    public void A_transaction_that_finds_no_room_says_so_keeps_nothing_and_leaves_the_writer_usable()
    {
        using var writer = new Writer(new DataFolder(store.DataDirectory), onCommit: () => { });
        const string Fill = "DELETE FROM Counters; CREATE TABLE Filler AS SELECT zeroblob(1000000);";

        var failure = Assert.Throws<StoreException>(() => writer.Write(session => session.Script("PRAGMA max_page_count = 1;" + Fill)));

        Assert.Equal((StoreFault.DiskFull, $"Cannot write to {store.Database}: the disk is full."), (failure.Fault, failure.Message));
        Assert.NotEqual(0, writer.Write(StoreVersion.In));
        writer.Write(session => session.Script("PRAGMA max_page_count = 100000;" + Fill));
    }
}
