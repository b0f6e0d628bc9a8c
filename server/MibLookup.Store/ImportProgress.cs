namespace MibLookup.Store;

public enum ImportStage
{
    Reading,
    Compiling,
}

public sealed record ImportProgress(ImportStage Stage, int Done, int Total);
