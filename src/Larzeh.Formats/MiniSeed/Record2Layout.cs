namespace Larzeh.Formats.MiniSeed;

/// <summary>The byte offsets of the fields of a SEED 2.4 data record, for its reader and its writer.</summary>
internal static class Record2Layout
{
    // The fixed header, which starts with a sequence number of six digits.
    public const int HeaderBytes = 48;
    public const int QualityAt = 6;
    public const int ReservedAt = 7;
    public const int StationAt = 8;
    public const int LocationAt = 13;
    public const int ChannelAt = 15;
    public const int NetworkAt = 18;
    public const int YearAt = 20;
    public const int DayAt = 22;
    public const int HourAt = 24;
    public const int MinuteAt = 25;
    public const int SecondAt = 26;
    public const int FractionAt = 28;
    public const int SampleCountAt = 30;
    public const int RateFactorAt = 32;
    public const int RateMultiplierAt = 34;
    public const int ActivityFlagsAt = 36;
    public const int BlocketteCountAt = 39;
    public const int TimeCorrectionAt = 40;
    public const int DataOffsetAt = 44;
    public const int FirstBlocketteAt = 46;

    /// <summary>The header's fraction of a second and its time correction count in tenths of a millisecond.</summary>
    public const int NanosecondsPerUnit = 100_000;

    // Every blockette starts with its type and the offset of the next one.
    public const int NextBlocketteAt = 2;
    public const int BlocketteHeadBytes = 4;

    /// <summary>The three blockettes below hold all that is needed of them in this many bytes.</summary>
    public const int BlocketteBytes = 8;

    // Blockette 100 gives the actual sampling rate.
    public const int RateBlockette = 100;
    public const int ActualRateAt = 4;

    // Blockette 1000 gives the encoding, the byte order of the data, and the record's length as a power of two.
    public const int DataOnlyBlockette = 1000;
    public const int EncodingAt = 4;
    public const int WordOrderAt = 5;
    public const int LengthExponentAt = 6;

    // Blockette 1001 adds microseconds to the start.
    public const int ExtensionBlockette = 1001;
    public const int MicrosecondsAt = 5;
}
