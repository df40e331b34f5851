"""The round trip is only as good as the generator and its comparison."""

import pytest
from generator import generate, misses
from generator.style import german


def perfect_tariffs(truth):
    def item(price):
        when = {"register": price.register, "kwh_max": price.kwh_max}
        return vars(price) | {"when": when}

    return [
        {
            "name": product.name,
            "supplier": {"name": truth.supplier},
            "commodity": truth.commodity,
            "valid_from": truth.valid_from.isoformat(),
            "components": [item(price) for price in product.prices + truth.extras],
            "fees": [item(fee) for fee in truth.fees],
            "terms": {kind: {"value": value} for kind, value in truth.terms.items()},
        }
        for product in truth.products
    ]


def test_a_seed_always_gives_the_same_documents():
    assert generate(7) == generate(7) != generate(8)


@pytest.mark.parametrize("seed", range(20))
def test_every_amount_of_the_truth_is_printed(seed):
    sample = generate(seed)
    truth = sample.truth
    prices = [price for product in truth.products for price in product.prices] + [*truth.extras, *truth.fees]
    amounts = [german(amount) for price in prices for amount in (price.net, price.gross) if amount]

    assert [amount for amount in amounts if amount not in sample.renderings["txt"].decode()] == []
    assert misses(truth, perfect_tariffs(truth)) == []


@pytest.mark.parametrize(
    "spoil",
    [
        lambda tariff: tariff["components"].pop(),
        lambda tariff: tariff["components"][0].update(net="0.01"),
        lambda tariff: tariff["components"][0].update(role="included"),
        lambda tariff: tariff["fees"].append({"kind": "dunning", "gross": "100"}),
        lambda tariff: tariff["terms"].update(notice={"value": "P8W"}),
        lambda tariff: tariff.update(valid_from=None),
        lambda tariff: tariff.update(name="Preisblatt"),
    ],
)
def test_the_comparison_notices_a_difference(spoil):
    truth = generate(1).truth
    tariffs = perfect_tariffs(truth)
    spoil(tariffs[0])

    assert misses(truth, tariffs)
