"""The names of the countries that publishers give by their codes."""

#: Each name with its codes of ISO 3166. Eurostat writes EL for Greece, and the OECD EA19 for the euro area.
_CODES = {
    "Australia": "AU AUS", "Austria": "AT AUT", "Belgium": "BE BEL", "Bulgaria": "BG BGR", "Canada": "CA CAN",
    "Chile": "CL CHL", "China": "CN CHN", "Colombia": "CO COL", "Costa Rica": "CR CRI", "Croatia": "HR HRV",
    "Cyprus": "CY CYP", "Czechia": "CZ CZE", "Denmark": "DK DNK", "Estonia": "EE EST", "Euro area": "EA19",
    "Finland": "FI FIN", "France": "FR FRA", "Germany": "DE DEU", "Greece": "GR EL GRC", "Hungary": "HU HUN",
    "Iceland": "IS ISL", "India": "IN IND", "Indonesia": "ID IDN", "Ireland": "IE IRL", "Israel": "IL ISR",
    "Italy": "IT ITA", "Japan": "JP JPN", "Korea": "KR KOR", "Latvia": "LV LVA", "Lithuania": "LT LTU",
    "Luxembourg": "LU LUX", "Malta": "MT MLT", "Mexico": "MX MEX", "Netherlands": "NL NLD",
    "New Zealand": "NZ NZL", "Norway": "NO NOR", "Poland": "PL POL", "Portugal": "PT PRT", "Romania": "RO ROU",
    "Russia": "RU RUS", "Slovakia": "SK SVK", "Slovenia": "SI SVN", "South Africa": "ZA ZAF", "Spain": "ES ESP",
    "Sweden": "SE SWE", "Switzerland": "CH CHE", "United Kingdom": "GB GBR", "United States": "US USA",
}  # fmt: skip
COUNTRY_NAMES = {code: name for name, codes in _CODES.items() for code in codes.split()}
