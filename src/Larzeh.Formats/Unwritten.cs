using Larzeh.Catalogs;
using Larzeh.Findings;

namespace Larzeh.Formats;

/// <summary>Hears of an event, a pick or an event's amplitudes that a format cannot hold. The finding's code says which.</summary>
internal delegate void Unwritten(SeismicEvent quake, Pick? pick, Finding why);

/// <summary>Hears of an event, or one of its picks, that a format cannot hold, with the reason in words only.</summary>
internal delegate void Lost(SeismicEvent quake, Pick? pick, string reason);
