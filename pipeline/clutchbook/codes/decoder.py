"""Decodes an order code in every catalogue whose grammar it fits."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from msgspec.structs import replace

from clutchbook.codes.orders import variants_of, write_order
from clutchbook.codes.parser import Parse, parse
from clutchbook.codes.results import Decoding, Edition, FieldValue, Problem, VariantValue
from clutchbook.codes.spelling import compact, edit_distance, normalised
from clutchbook.codes.variants import judge, nearest_value, read_variants
from clutchbook.model.dataset import Catalogue, Dataset, Product
from clutchbook.model.grammar import Grammar

SUGGESTIONS = 4
_LEAST_MATCHED = 3


def decode(dataset: Dataset, text: str) -> Decoding:
    typed = normalised(text)
    readings = []
    for catalogue in dataset.catalogues:
        for grammar in catalogue.grammars:
            spelled = _without_synonym(grammar, _without_publisher(catalogue, typed))
            parsed = parse(grammar, spelled)
            if parsed is not None and (not parsed.faults or parsed.matched >= _LEAST_MATCHED):
                readings.append((catalogue, grammar, parsed, spelled))
    if not readings:
        return _unknown(dataset, text)
    best = min(parsed.rank for _, _, parsed, _ in readings)
    editions = [
        _edition(
            catalogue, grammar, parsed, spelled, is_synonym=spelled != _without_publisher(catalogue, typed)
        )
        for catalogue, grammar, parsed, spelled in readings
        if parsed.rank == best
    ]
    # Where the best grammar finds several faults, one mistyped character of another code is the likelier story.
    if len(editions[0].errors) > 1 and (slips := _one_slip_away(dataset, text)):
        editions = [replace(edition, suggestions=slips) for edition in editions]
    accepting = [edition for edition in editions if not edition.errors]
    first = (accepting or editions)[0]
    warnings = list(dict.fromkeys(warning for edition in accepting for warning in edition.warnings))
    warnings += (
        replace(error, reason="edition", message=f"not in {edition.catalogue}: {error.message}")
        for edition in editions
        for error in (edition.errors if accepting else ())
    )
    return Decoding(
        text=text,
        valid=bool(accepting),
        product=first.product if accepting else None,
        catalogues=tuple(edition.catalogue for edition in accepting),
        order=first.order,
        fields=first.fields,
        variants=first.variants,
        errors=first.errors,
        warnings=tuple(warnings),
        suggestions=first.suggestions,
        editions=tuple(editions),
    )


def _without_publisher(catalogue: Catalogue, typed: str) -> str:
    name = normalised(catalogue.publisher or "")
    return normalised(typed.removeprefix(name)) if name and typed.startswith(name + " ") else typed


def _without_synonym(grammar: Grammar, typed: str) -> str:
    return next(
        (normalised(code) for other, code in grammar.synonyms.items() if compact(other) == compact(typed)),
        typed,
    )


def _one_slip_away(dataset: Dataset, text: str) -> tuple[str, ...]:
    codes = dict.fromkeys(product.code for product in dataset.products())
    return tuple(code for code in codes if edit_distance(compact(text), compact(code)) == 1)[:SUGGESTIONS]


def _unknown(dataset: Dataset, text: str) -> Decoding:
    letters = compact(text)
    codes = list(dict.fromkeys(product.code for product in dataset.products()))
    distances = {code: edit_distance(letters[: len(compact(code)) + 1], compact(code)) for code in codes}
    near = [
        code for code in sorted(codes, key=distances.__getitem__) if distances[code] * 2 <= len(compact(code))
    ]
    error = Problem("unknown-code", "type", text, f"'{text[:60]}' begins with no known type")
    return Decoding(text, False, None, (), None, (), (), (error,), (), tuple(near[:SUGGESTIONS]), ())


def _edition(
    catalogue: Catalogue, grammar: Grammar, parsed: Parse, text: str, *, is_synonym: bool
) -> Edition:
    chosen = dict(parsed.options)
    products = [product for product in catalogue.products if product.grammar == grammar.id]
    standard = dict(chosen)
    fields, warnings = [], []
    for field in grammar.fields:
        option = next((option for option in field.options if option.code == chosen[field.name]), None)
        fields.append(
            FieldValue(field.name, field.label, chosen[field.name], option.label if option else None)
        )
        if option is not None and option.custom:
            standard[field.name] = next((o.code for o in field.options if not o.custom), option.code)
            message = f"{field.label.en.lower()} {option.code} is customised; the figures are those of the standard design"
            warnings.append(Problem("custom", field.name, option.code, message))

    product = next((product for product in products if product.fields == standard), None)
    if product is None or parsed.faults:
        errors = _field_errors(grammar, parsed, standard, products)
        nearest = tuple(near.code for near in _nearest(grammar, standard, products))
        return Edition(catalogue.id, grammar.id, None, None, tuple(fields), (), errors, (), nearest)
    if parsed.respelt or is_synonym:
        code = grammar.write(chosen)
        warnings.append(Problem("other-spelling", "type", text[: parsed.end], f"read as {code}", (code,)))

    applying = variants_of(grammar, chosen)
    values, unread = read_variants(text[parsed.end :], product, applying)
    given = [variant for variant in applying if variant.name in values]
    verdicts = [judge(product, variant, values[variant.name]) for variant in given]
    errors = (*(error for error, _ in verdicts if error), *unread)
    return Edition(
        catalogue.id,
        grammar.id,
        product.code,
        order=None if errors else write_order(grammar, chosen, values),
        fields=tuple(fields),
        variants=tuple(VariantValue(v.name, v.label, values[v.name], v.unit) for v in given),
        errors=errors,
        warnings=(*warnings, *(warning for _, warning in verdicts if warning)),
        suggestions=_nearest_orders(grammar, product, values, products) if errors else (),
    )


def _field_errors(
    grammar: Grammar, parsed: Parse, chosen: Mapping[str, str], products: Sequence[Product]
) -> tuple[Problem, ...]:
    """Reads from the left, and blames each field whose option no remaining product has."""
    errors = []
    remaining = list(products)
    for field in grammar.fields:
        typed = chosen[field.name]
        if fitting := [product for product in remaining if product.fields[field.name] == typed]:
            remaining = fitting
            continue
        allowed = tuple(
            o.code for o in field.options if any(p.fields[field.name] == o.code for p in remaining)
        )
        name, choice = field.label.en.lower(), f"choose {', '.join(allowed)}"
        if not typed:
            errors.append(Problem("missing-option", field.name, "", f"{name} is missing; {choice}", allowed))
        elif field.name in parsed.faults:
            errors.append(
                Problem("unknown-option", field.name, typed, f"there is no {name} {typed}; {choice}", allowed)
            )
        else:
            message = f"{name} {typed} does not exist in this combination; {choice}"
            errors.append(Problem("no-combination", field.name, typed, message, allowed))
    incomplete = Problem("missing-option", "type", "", f"the code is incomplete; it runs {grammar.template}")
    return tuple(errors) or (incomplete,)


def _nearest(grammar: Grammar, chosen: Mapping[str, str], products: Sequence[Product]) -> list[Product]:
    """The fewest fields changed, then the latest fields, then the smallest steps."""

    def distance(product: Product) -> tuple[int, list[bool], float]:
        changed = [bool(chosen[f.name]) and product.fields[f.name] != chosen[f.name] for f in grammar.fields]
        steps = sum(_step(chosen[f.name], product.fields[f.name]) for f in grammar.fields)
        return sum(changed), changed, steps

    return sorted(products, key=distance)[:SUGGESTIONS]


def _step(typed: str, code: str) -> float:
    if not typed or typed == code:
        return 0
    if typed.isdigit() and code.isdigit():
        return abs(int(typed) - int(code)) / max(int(typed), int(code), 1)
    return edit_distance(typed, code)


def _nearest_orders(
    grammar: Grammar, product: Product, values: Mapping[str, Decimal], products: Sequence[Product]
) -> tuple[str, ...]:
    """The same product with the nearest figures, then the next size that takes the figures typed."""
    given = [variant for variant in variants_of(grammar, product.fields) if variant.name in values]
    orders = [
        write_order(
            grammar, product.fields, {v.name: nearest_value(product, v, values[v.name]) for v in given}
        )
    ]

    def takes_them(candidate: Product) -> bool:
        return not any(judge(candidate, variant, values[variant.name])[0] for variant in given)

    sizes = (other for other in products if other.fields | {"size": ""} == product.fields | {"size": ""})
    if not takes_them(product) and (larger := next(filter(takes_them, sizes), None)):
        orders.append(write_order(grammar, larger.fields, values))
    return tuple(orders)
