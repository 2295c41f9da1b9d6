"""Usage: share-joiners.py MERGED SOURCE...

Each source font has its own glyphs for the two joiners, and its rules name those. The merged
font maps each joiner to the first font's glyph, which the other fonts' rules never match.
Malayalam's chillu letters would then not form. This points every rule at the mapped glyphs.
"""

import sys

from fontTools import ttLib
from fontTools.ttLib.tables.otBase import BaseTable

JOINERS = (0x200C, 0x200D)


def own_joiners(merged, sources):
    """Maps the name of each source's joiner in the merged font to that of the one in use."""
    in_use = {}
    first_glyph = 0  # the merged font has the sources' glyphs one after another
    for source in sources:
        for joiner in JOINERS:
            glyph = source.getGlyphID(source.getBestCmap()[joiner])
            in_use[merged.getGlyphName(first_glyph + glyph)] = merged.getBestCmap()[joiner]
        first_glyph += len(source.getGlyphOrder())
    return in_use


def renamed(part, names):
    """Gives a part of a layout table with its glyphs renamed."""
    if isinstance(part, str):
        return names.get(part, part)
    if isinstance(part, list):
        return [renamed(item, names) for item in part]
    if isinstance(part, dict):
        return {renamed(key, names): renamed(value, names) for key, value in part.items()}
    if isinstance(part, BaseTable):
        vars(part).update({field: renamed(value, names) for field, value in vars(part).items()})
    return part


merged = ttLib.TTFont(sys.argv[1], recalcTimestamp=False, lazy=False)
names = own_joiners(merged, [ttLib.TTFont(path) for path in sys.argv[2:]])
renamed(merged["GSUB"].table.LookupList, names)
merged.save(sys.argv[1])
