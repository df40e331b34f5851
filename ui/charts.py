"""The charts, as Vega-Lite specifications."""

from typing import Any

Points = list[dict[str, Any]]
_TEAL, _ORANGE = "#0b6e6e", "#d9730d"
_GERMAN_NUMBERS = {"locale": {"number": {"decimal": ",", "thousands": ".", "grouping": [3], "currency": ["", " €"]}}}
_TIME_LABEL = "timeFormat(datum.value, hours(datum.value) ? '%H:%M' : '%d.%m.%y')"
_EUROS = {"field": "euros", "type": "quantitative"}


def _chart(title: str, points: Points, height: int, **parts: Any) -> dict[str, Any]:
    return {"title": title, "data": {"values": points}, "height": height, "config": _GERMAN_NUMBERS, **parts}


def make_up(points: Points) -> dict[str, Any]:
    part = {"field": "part", "type": "nominal", "sort": None, "title": None, "axis": {"labelLimit": 260}}
    amounts = {
        "mark": {"type": "text", "align": "left", "dx": 5},
        "transform": [{"calculate": "max(datum.euros, 0)", "as": "end"}],
        "encoding": {"x": {"field": "end", "type": "quantitative"}, "text": _EUROS | {"format": "$,.2f"}},
    }
    bars = {"mark": {"type": "bar", "color": _TEAL}, "encoding": {"x": _EUROS | {"axis": None}}}
    layout = {"encoding": {"y": part}, "layer": [bars, amounts], "padding": {"right": 30}}
    return _chart("What the cost is made of", points, 60 + 26 * len(points), **layout)


def load_and_price(points: Points) -> dict[str, Any]:
    def series(field: str, title: str, mark: str, colour: str) -> dict[str, Any]:
        axis = {"field": field, "type": "quantitative", "title": title, "axis": {"titleColor": colour}}
        look = {"type": mark, "color": colour, "interpolate": "step-after", "opacity": 0.5 if mark == "area" else 1}
        return {"mark": look, "encoding": {"y": axis}}

    has_prices = any("ct" in point for point in points)
    layers = [series("kwh", "kWh", "area", _TEAL), series("ct", "Spot price, ct/kWh net", "line", _ORANGE)]
    return _chart(
        "Load against spot price" if has_prices else "Load",
        points,
        260,
        encoding={"x": {"field": "time", "type": "temporal", "title": None, "axis": {"labelExpr": _TIME_LABEL}}},
        layer=layers if has_prices else layers[:1],
        resolve={"scale": {"y": "independent"}},
    )


def cost_curves(points: Points) -> dict[str, Any]:
    kwh = {"field": "kwh", "type": "quantitative", "title": "kWh a year"}
    tariff = {"field": "tariff", "type": "nominal", "title": None, "legend": {"labelLimit": 280, "orient": "right"}}
    encoding = {
        "x": kwh,
        "y": _EUROS | {"title": "€ a year with VAT"},
        "color": tariff,
        "tooltip": [{"field": "tariff"}, kwh | {"format": ",.0f"}, _EUROS | {"format": "$,.2f"}],
    }
    title = "Yearly cost against consumption, for the cheapest tariffs"
    return _chart(title, points, 300, mark={"type": "line", "point": True}, encoding=encoding)
