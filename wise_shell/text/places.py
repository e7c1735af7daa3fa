"""The names of places, as indexers put them after a subject heading."""

from wise_shell.text.folding import keyword_term

_REGIONS = """
Africa; Africa South of the Sahara; Africa, Eastern; Africa, Western; Africa, Northern; Africa, Southern;
Africa, Central; Asia; Asia, Southeastern; Asia, Central; Europe; Europe, Eastern; Middle East; Far East; Scandinavia;
North America; South America; Central America; Latin America; West Indies; Pacific Islands; Arctic Regions;
Midwestern United States; Southeastern United States; Southwestern United States; Northwestern United States;
New England; Mid Atlantic Region; Appalachian Region; Great Britain; England; Scotland; Wales; Northern Ireland
"""
_COUNTRIES = """
Afghanistan; Albania; Algeria; Angola; Argentina; Armenia; Australia; Austria; Azerbaijan; Bahamas; Bahrain; Bangladesh;
Barbados; Belarus; Belgium; Belize; Benin; Bhutan; Bolivia; Bosnia-Herzegovina; Botswana; Brazil; Brunei; Bulgaria;
Burkina Faso; Burundi; Cambodia; Cameroon; Canada; Central African Republic; Chad; Chile; China; Colombia; Congo;
Costa Rica; Cote d'Ivoire; Croatia; Cuba; Cyprus; Czech Republic; Democratic Republic of the Congo; Denmark; Djibouti;
Dominican Republic; East Timor; Ecuador; Egypt; El Salvador; Eritrea; Estonia; Eswatini; Ethiopia; Fiji; Finland;
France; Gabon; Gambia; Germany; Ghana; Greece; Greenland; Guatemala; Guinea; Guinea-Bissau; Guyana; Haiti; Honduras;
Hong Kong; Hungary; Iceland; India; Indonesia; Iran; Iraq; Ireland; Israel; Italy; Jamaica; Japan; Jordan; Kazakhstan;
Kenya; Korea; Kosovo; Kuwait; Kyrgyzstan; Laos; Latvia; Lebanon; Lesotho; Liberia; Libya; Lithuania; Luxembourg; Macao;
Madagascar; Malawi; Malaysia; Mali; Malta; Mauritania; Mexico; Moldova; Mongolia; Morocco; Mozambique; Myanmar; Namibia;
Nepal; Netherlands; New Zealand; Nicaragua; Niger; Nigeria; North Korea; Norway; Oman; Pakistan; Palestine; Panama;
Papua New Guinea; Paraguay; Peru; Philippines; Poland; Portugal; Puerto Rico; Qatar; Romania; Russia; Rwanda; Samoa;
Saudi Arabia; Senegal; Serbia; Sierra Leone; Singapore; Slovakia; Slovenia; Somalia; South Africa; South Korea;
South Sudan; Spain; Sri Lanka; Sudan; Suriname; Swaziland; Sweden; Switzerland; Syria; Taiwan; Tajikistan; Tanzania;
Thailand; Togo; Trinidad and Tobago; Tunisia; Turkey; Turkiye; Uganda; Ukraine; United Arab Emirates; United Kingdom;
United States; Uruguay; Uzbekistan; Venezuela; Vietnam; Yemen; Zambia; Zimbabwe
"""
# Of the United States, Canada and Australia.
_STATES = """
Alabama; Alaska; Arizona; Arkansas; California; Colorado; Connecticut; Delaware; District of Columbia; Florida; Georgia;
Hawaii; Idaho; Illinois; Indiana; Iowa; Kansas; Kentucky; Louisiana; Maine; Maryland; Massachusetts; Michigan;
Minnesota; Mississippi; Missouri; Montana; Nebraska; Nevada; New Hampshire; New Jersey; New Mexico; New York;
North Carolina; North Dakota; Ohio; Oklahoma; Oregon; Pennsylvania; Rhode Island; South Carolina; South Dakota;
Tennessee; Texas; Utah; Vermont; Virginia; Washington; West Virginia; Wisconsin; Wyoming; Alberta; British Columbia;
Manitoba; New Brunswick; Newfoundland; Northwest Territories; Nova Scotia; Nunavut; Ontario; Prince Edward Island;
Quebec; Saskatchewan; Yukon Territory; Australian Capital Territory; New South Wales; Northern Territory; Queensland;
South Australia; Tasmania; Victoria; Western Australia
"""

PLACES = frozenset(keyword_term(name) for names in (_REGIONS, _COUNTRIES, _STATES) for name in names.split(";"))
