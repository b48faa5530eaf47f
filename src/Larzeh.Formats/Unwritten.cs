using Larzeh.Catalogs;
using Larzeh.Findings;

namespace Larzeh.Formats;

/// <summary>Hears of an event, a pick or an event's amplitudes that a format cannot hold. The finding's code says which.</summary>
internal delegate void Unwritten(SeismicEvent quake, Pick? pick, Finding why);
