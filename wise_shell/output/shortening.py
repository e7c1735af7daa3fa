"""Fitting a file's name into a column or a drawing."""


def shortened(name: str, most: int) -> str:
    """The middle goes, since names often differ only at the end: `ovid-medli…-part2.ris`."""
    return name if len(name) <= most else f"{name[: most // 2]}…{name[-((most - 1) // 2) :]}"
