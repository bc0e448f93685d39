"""From windIO's edges, which run in either direction, to a tree that leads to the substations."""

from collections import defaultdict, deque
from typing import NamedTuple

from scenarios.documents.includes import Part
from simcore.words import some


class Link(NamedTuple):
    towards: int
    cable_type: str


class Tree(NamedTuple):
    links: dict[int, Link]
    """By turbine. Turbines count from 0, and substations from -1 down."""
    spare: list[tuple[int, int]]
    """The edges that close a ring or join two substations."""


def cable_tree(edges: Part, turbines: int, substations: int) -> Tree:
    neighbours: dict[int, list[tuple[int, int, str]]] = defaultdict(list)
    pairs = []
    for number, edge in enumerate(edges.each()):
        one, other, cable_type = _edge(edge, turbines, substations)
        neighbours[one].append((other, number, cable_type))
        neighbours[other].append((one, number, cable_type))
        pairs.append((one, other))
    links: dict[int, Link] = {}
    used, reached = set(), deque(range(-1, -substations - 1, -1))
    while reached:
        node = reached.popleft()
        for other, number, cable_type in neighbours[node]:
            if other >= 0 and other not in links:
                links[other] = Link(node, cable_type)
                used.add(number)
                reached.append(other)
    if pairs and (cut_off := [turbine for turbine in range(turbines) if turbine not in links]):
        listed = some(list(map(str, cut_off)), 10)
        raise edges.error(
            f"no cable leads to a substation from the turbines {listed}", "Add the missing edge"
        )
    return Tree(links, [pair for number, pair in enumerate(pairs) if number not in used])


def _edge(edge: Part, turbines: int, substations: int) -> tuple[int, int, str]:
    cells = edge.value
    if not (isinstance(cells, list) and len(cells) in (2, 3) and all(type(end) is int for end in cells[:2])):
        raise edge.error("must be [from, to, cable type], with whole numbers")
    for end in cells[:2]:
        if not -substations <= end < turbines:
            count = f"{substations} substations, from -1 down" if end < 0 else f"{turbines} turbines, from 0"
            raise edge.error(f"has the node {end}, and the farm has {count}")
    if len(cells) == 3 and not isinstance(cells[2], int | str):
        raise edge.error("its cable type must be a whole number or a name")
    return cells[0], cells[1], str(cells[2])[:30] if len(cells) == 3 else ""
