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


@cache
def time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def zone_named(typed: str) -> str:
    """Whatever the case and accents, and with the city in English or Spanish."""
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
    return found
