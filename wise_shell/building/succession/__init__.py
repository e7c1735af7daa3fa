"""Letting a record that today's readers have read take the place of the one that 1.0.0 made of the same text.

An upgrade can identify a record only by what 1.0.0's reader stored. A better reader stores something else, and so may
give the record another identity. Until its export has been read again, such a record is *unconfirmed*.

Say that 1.0.0 kept the markup in a title, `H<sub>2</sub>O`, and numbered the record WAAA by its content. Today's
reader gives `H2O`, and so the number WBBB. When the file is read again, WBBB is a *newcomer*: nothing in the database
has its identity. It is paired with WAAA, by title or else by content, and becomes its *successor*. WAAA goes, and WBBB
takes over its date of entry, its sources, its alerts and any deletion. `ID(WAAA)` then finds WBBB.

A *party* is a record on either side of a pairing. An *absentee* is an unconfirmed record that was deleted, or left out
of a rebuild, and whose successor may yet be read. A *twin* is a record that the upgrade made one with another, and
that today's readers tell apart.

`step.prepare` runs before the copies of a build are settled, and `Stock.conclude` after.
"""
