using Microsoft.Extensions.Logging.Abstractions;
using PmProd.Grains;
using PmProd.Grains.Shards;
using PmProd.Grains.Storage;
using PmProd.Grains.Studies;

namespace PmProd.Silo.Storage;

/// <summary>The studies in a data folder, as far as they can be used without a silo.</summary>
internal sealed class DataFolder : IDisposable
{
    private readonly SqliteGrainStorage storage;

    public DataFolder(SqliteDatabase database)
    {
        storage = new SqliteGrainStorage(database);
        Store = new RecordStore(storage, storage, storage, new Retries(NullLogger<Retries>.Instance));
        var definitions = new Definitions(Store);
        var records = new StudyRecords(Store);
        Library = new StudyLibrary(Store, records, definitions, new BlockStore(Store), new FileClaims(database));
        Pruner = new Pruner(Store, records, definitions);
    }

    public RecordStore Store { get; }

    public StudyLibrary Library { get; }

    public Pruner Pruner { get; }

    public void Dispose() => storage.Dispose();
}
