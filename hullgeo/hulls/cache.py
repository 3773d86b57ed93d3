"""Generated hulls that are equal share one body, for as long as any of those hulls exists."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import wraps
from typing import TypeVar
from weakref import WeakValueDictionary

from hullgeo.hulls.base import Hull, HullBody, HullContext

_Hull = TypeVar("_Hull", bound=Hull)

_CONTEXTS_PER_HULL = 8
_BODIES: WeakValueDictionary[Hashable, HullBody] = WeakValueDictionary()


def cache_body(
    generate: Callable[[_Hull, HullContext], HullBody],
) -> Callable[[_Hull, HullContext], HullBody]:
    """Cache a function that generates a hull's body."""

    @wraps(generate)
    def cached(hull: _Hull, context: HullContext) -> HullBody:
        # The key holds the hull's values and not the hull, which holds the body.
        key = type(hull), tuple(hull), context
        body = _BODIES[key] = _BODIES.get(key) or generate(hull, context)
        own = hull._bodies
        own[context] = body
        for oldest in list(own)[:-_CONTEXTS_PER_HULL]:
            own.pop(oldest, None)
        return body

    return cached
