"""Paragraphs with a lone operator between them, each of which is one operand.

otter OR mink
AND                     (otter OR mink) AND (river OR lake)
river OR lake
"""

from collections.abc import Sequence

from wise_shell.query.description import History
from wise_shell.query.printed import shapes
from wise_shell.query.printed.debris import PrintedLine

NOTE = "The blocks that a lone AND, OR or NOT parts were each put in brackets."


def bracketed(pieces: Sequence[PrintedLine], style: History) -> list[PrintedLine] | None:
    """The pieces of a search, with brackets round each block that needs them. Nothing, if none does."""
    blocks: list[list[PrintedLine]] = [[]]
    operators: list[PrintedLine] = []

    def nesting(block: list[PrintedLine]) -> shapes.Nesting:
        return shapes.nesting(" ".join(piece.text for piece in block), single_quotes=style.single_quotes)

    for piece in pieces:
        if shapes.is_lone_operator(piece.text) and blocks[-1] and not nesting(blocks[-1]).is_open:
            operators.append(piece)
            blocks.append([])
        else:
            blocks[-1].append(piece)
    between = {operator.text.upper() for operator in operators}
    mixed = [block for block in blocks if nesting(block).operators - between] if operators else []
    if not mixed:
        return None
    for block in mixed:
        block[0] = block[0]._replace(text=f"({block[0].text}", column=block[0].column - 1)
        block[-1] = block[-1]._replace(text=f"{block[-1].text})")
    joined = blocks[0]
    for operator, block in zip(operators, blocks[1:], strict=True):
        joined += [operator, *block]
    return joined
