"""Time zones, by their names or by the cities in them."""

from collections import defaultdict
from datetime import UTC, datetime
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from babel import Locale

from app.language import phrase
from app.sheets import normalised_heading
from app.validation import refusal

_UNKNOWN = phrase("must be a time zone such as America/Bogota, or a large city such as Chicago")
_SEVERAL = phrase("could be any of {zones}")
# Large cities that name no zone. Namesakes in two zones, such as Valencia and San José, are left out.
_OTHER_CITIES = {
    "America/New_York": "Atlanta, Baltimore, Boston, Charlotte, Cleveland, Filadelfia, Miami, Orlando, "
    "Philadelphia, Pittsburgh, Washington DC",
    "America/Chicago": "Austin, Dallas, Houston, Kansas City, Milwaukee, Minneapolis, Nashville, "
    "New Orleans, San Antonio, St Louis",
    "America/Denver": "Albuquerque, El Paso, Salt Lake City",
    "America/Los_Angeles": "Las Vegas, Sacramento, San Diego, San Francisco, Seattle",
    "America/Edmonton": "Calgary",
    "America/Toronto": "Ottawa",
    "America/Mexico_City": "CDMX, Guadalajara, Puebla, Querétaro, Toluca",
    "America/Bogota": "Barranquilla, Bucaramanga, Cali, Medellín",
    "America/Caracas": "Maracaibo",
    "America/Guayaquil": "Quito",
    "America/Lima": "Arequipa",
    "America/Santiago": "Santiago de Chile, Valparaíso",
    "America/Sao_Paulo": "Brasília, Rio de Janeiro",
    "Europe/Madrid": "Barcelona, Bilbao, Málaga, Sevilla, Seville, Zaragoza",
    "Europe/London": "Edinburgh, Glasgow, Manchester",
    "Europe/Berlin": "Frankfurt, Hamburg, Munich",
    "Europe/Rome": "Milan, Turin",
    "Asia/Kolkata": "Bangalore, Bengaluru, Chennai, Delhi, Mumbai, New Delhi",
    "Asia/Shanghai": "Beijing, Pekín",
}


@cache
def time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def zone_named(typed: str) -> str:
    """Finds a zone by its name, or by a city in English or Spanish, whatever the case and accents."""
    if exact := [zone for zone in time_zones() if zone.casefold() == typed.replace(" ", "_").casefold()]:
        return exact[0]
    found = _by_city().get(normalised_heading(typed))
    if not found or "/" in typed:
        raise refusal(_UNKNOWN)
    # A city often has an old name for its zone as well as the new one.
    seasons = [datetime(datetime.now(UTC).year, month, 15, tzinfo=UTC) for month in (1, 4, 7, 10)]
    if len({tuple(day.astimezone(ZoneInfo(zone)).utcoffset() for day in seasons) for zone in found}) > 1:
        raise refusal(_SEVERAL.format(zones=", ".join(sorted(found))))
    return min(found)


@cache
def _by_city() -> dict[str, set[str]]:
    spanish, found = Locale("es").time_zones, defaultdict(set)
    # Etc/GMT+5 is five hours behind GMT, which is not what anyone who types "GMT+5" means.
    for zone in (each for each in time_zones() if "/" in each and not each.startswith("Etc/")):
        city = zone.rpartition("/")[2]
        for name in (city, spanish.get(zone, {}).get("city", city)):
            found[normalised_heading(name)].add(zone)
    for zone, cities in _OTHER_CITIES.items():
        for city in cities.split(", "):
            found[normalised_heading(city)].add(zone)
    return found
