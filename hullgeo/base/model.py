"""The base class of every table in a vessel file, and the types of its values."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any, Self, TypeVar

import numpy as np
from frozendict import frozendict
from pydantic import (
    AfterValidator,
    AliasChoices,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    ValidationError,
)

from hullgeo.base.calls import naming_wrong_arguments
from hullgeo.base.errors import InputError, also_a, suggest
from hullgeo.base.frozen import read_only
from hullgeo.base.kinds import Size
from hullgeo.base.model_errors import as_input_error, first_error, refuse_odd_types
from hullgeo.base.model_errors import describe_entry as describe_entry
from hullgeo.base.model_errors import show_value as show_value

SEA_WATER = 1.025  # t/m³
LARGEST_NUMBER = 1e12  # far beyond any ship, and small enough that its fourth power is finite

_TOP_LEVEL_KEYS = ("draft", "density", "ap", "fp", "frame_spacing", "shell_thickness")


class Model(BaseModel):
    """An immutable, checked description. Keys are read in any letter case."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, arbitrary_types_allowed=True
    )

    def __init__(self, /, *unnamed: Any, **values: Any) -> None:
        if unnamed:
            kind, keys = type(self).__name__, type(self).model_fields
            needed = [name for name, field in keys.items() if field.is_required()] or [*keys][:1]
            example = ", ".join(f"{name}=..." for name in needed)
            raise also_a(TypeError, f"{kind} takes only named values; write {kind}({example})")
        try:
            super().__init__(**type(self).fold_keys(values))
        except ValidationError as error:
            raise first_error(error, self.file_key) from None
        except TypeError:
            refuse_odd_types(values)
            raise

    @classmethod
    def fold_keys(cls, values: Mapping[str, Any], *, in_file: bool = False) -> dict[str, Any]:
        """The values under their field names. A field that is excluded is no key of a file."""
        keys, with_names = _keys_of(cls)
        names = keys if in_file else with_names
        folded: dict[str, Any] = {}
        for key, value in values.items():
            name = names.get(str(key).strip().casefold())
            if name is None:
                misplaced = str(key).casefold() in _TOP_LEVEL_KEYS
                remedy = "put it above the first [[table]]" if misplaced else suggest(key, keys)
                raise InputError(f'unknown key "{key}"; {remedy}')
            if name in folded:
                raise InputError(f'"{key}" is given twice; keep one')
            folded[name] = value
        return folded

    @classmethod
    def file_key(cls, name: str) -> str:
        """A field's key in a vessel file: `hulls` are `[[hull]]` there."""
        field = cls.model_fields.get(name)
        alias = field.validation_alias if field else None
        return str(alias.choices[0]) if isinstance(alias, AliasChoices) else name

    @naming_wrong_arguments
    def replace(self, **changes: Any) -> Self:
        """A copy with some values changed, validated again."""
        return type(self)(**{name: getattr(self, name) for name in self.model_fields_set} | changes)

    @naming_wrong_arguments
    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        # pydantic's own copy would carry a cached solid over to the changed dimensions.
        return self.replace(**(update or {}))

    @classmethod
    def model_validate(cls, obj: Any, **options: Any) -> Self:
        with as_input_error(cls.__name__, cls.file_key, obj):
            return super().model_validate(obj, **options)

    @classmethod
    def model_validate_json(cls, json_data: str | bytes | bytearray, **options: Any) -> Self:
        with as_input_error(cls.__name__, cls.file_key):
            return super().model_validate_json(json_data, **options)

    @classmethod
    def model_validate_strings(cls, obj: Any, **options: Any) -> Self:
        with as_input_error(cls.__name__, cls.file_key, obj):
            return super().model_validate_strings(obj, **options)

    def __setattr__(self, name: str, value: Any) -> None:
        with as_input_error(type(self).__name__, self.file_key):
            super().__setattr__(name, value)

    def __delattr__(self, name: str) -> None:
        with as_input_error(type(self).__name__, self.file_key):
            super().__delattr__(name)

    def __setstate__(self, state: dict[Any, Any]) -> None:
        super().__setstate__(state)
        read_only(tuple(vars(self).values()))

    def __deepcopy__(self, memo: dict[int, Any] | None = None) -> Self:
        copy = super().__deepcopy__(memo)
        read_only(tuple(vars(copy).values()))
        return copy


@cache
def _keys_of(model: type[Model]) -> tuple[dict[str, str], dict[str, str]]:
    """The field for each key of a file, and the field for each key or name in Python."""
    fields = model.model_fields
    keys = {model.file_key(name): name for name, field in fields.items() if not field.exclude}
    return keys, keys | {name: name for name in fields}


def entries(file_key: str, name: str) -> Any:
    """A field that is a list of `[[file_key]]` tables in a file, and `name` in Python."""
    return Field(default=(), validation_alias=AliasChoices(file_key, name))


def empty_mapping() -> Any:
    """The default of a `ByName` field."""
    return Field(default_factory=frozendict)


def to_number(value: object) -> float:
    """A finite number from a number or its text."""
    if isinstance(value, (bool, np.bool_)):
        raise InputError("must be a number")
    try:
        number = float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        raise InputError("must be a number") from None
    if not abs(number) <= LARGEST_NUMBER:
        raise InputError("is too large" if np.isfinite(number) else "must be a finite number")
    return number


def to_positive(value: object) -> float:
    number = to_number(value)
    if number <= 0:
        raise InputError("must be greater than 0")
    return number


def require_within(
    key: str, value: float, low: float, high: float, others: str = "the other dimensions"
) -> float:
    """Check a value against a range that depends on the values that `others` names."""
    if not low <= value <= high + 1e-12 * abs(high):
        raise InputError(
            f"{key} = {value:g} does not suit {others}; give it from {low:.4g} to {high:.4g}"
        )
    return value


def _not_negative(number: float) -> float:
    if number < 0:
        raise InputError("must not be negative")
    return number


def _plausible_density(density: float) -> float:
    if density > 25:
        raise InputError(f"is not in t/m³, in which sea water is {SEA_WATER}")
    return density


def _fold_word(value: object) -> object:
    return value.strip().casefold() if isinstance(value, str) else value


def _not_one_entry(value: object) -> object:
    return [value] if isinstance(value, Model) else value


def count_of(count: int, form: str) -> BeforeValidator:
    """Requires a list of `count` values, and shows its `form` otherwise."""

    def check(value: Any) -> tuple[Any, ...]:
        if not isinstance(value, list | tuple | np.ndarray) or len(value) != count:
            raise InputError(f"must be {form}")
        return tuple(value)

    return BeforeValidator(check)


Number = Annotated[float, BeforeValidator(to_number)]
Positive = Annotated[float, BeforeValidator(to_positive)]
NotNegative = Annotated[Number, AfterValidator(_not_negative)]
Density = Annotated[Positive, AfterValidator(_plausible_density), Size("t/m³", 25, least=0.01)]
Vector = Annotated[tuple[Number, Number, Number], count_of(3, "[x, y, z]")]
_Entry = TypeVar("_Entry")
Entries = Annotated[tuple[_Entry, ...], BeforeValidator(_not_one_entry)]
ByName = Annotated[Mapping[str, _Entry], AfterValidator(lambda values: frozendict(values))]
Names = Annotated[tuple[str, ...], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)]
AnyCase = BeforeValidator(_fold_word)
# After a `PlainValidator`, pydantic would warn of each tuple that it dumps as a JSON list.
DumpedAsItIs = PlainSerializer(lambda value: value)
