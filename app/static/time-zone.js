// Offers the browser's zone for a new course, whose deadlines would otherwise be in UTC.
const box = document.querySelector("#time_zone");
const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if ([...box.list.options].some((option) => option.value === zone)) box.value = zone;
