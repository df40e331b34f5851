import pytest
from documents import prices, read, tariff_of
from sheets import blocks, cell

from tarifwerk.support import InputError


def page(body):
    return f"<!doctype html><html><body>{body}</body></html>"


def test_spans_are_kept():
    document = read(page("<table><tr><th rowspan=2>Stufe<th colspan=2>Preis<tr><td>netto<td>brutto</table>"))
    assert (cell(document, "Stufe").row_span, cell(document, "Preis").column_span) == (2, 2)
    assert cell(document, "netto").column == 1


def test_what_nobody_sees_is_left_out():
    hidden = '<script>a=1</script><p hidden>alt</p><p style="display:none">alt</p><!-- alt -->'
    assert blocks(read(page(hidden + '<div class="accordion" hidden>Antwort</div>'))) == ["Antwort"]


def test_numbers_in_neighbouring_elements_stay_apart():
    assert blocks(read(page("<p><span>30,00</span><span>35,70</span><sup>1</sup></p>"))) == ["30,00 35,70¹"]


def test_a_struck_price_is_not_charged():
    body = "<h1>AuStrom</h1><p>Arbeitspreis brutto <s>39,00 ct/kWh</s> 35,70 ct/kWh</p>"
    assert prices(tariff_of(page(body))) == [("energy_price", None, "35.70", "ct/kWh")]


def test_definitions_are_rows():
    assert blocks(read(page("<dl><dt>Grundpreis<dd>10,00 €</dl>"))) == [[["Grundpreis", "10,00 €"]]]


def test_the_bytes_are_believed_before_the_declared_encoding():
    assert blocks(read('<html><meta charset="utf-8"><p>Gebühr 5 €</p></html>'.encode("cp1252"))) == ["Gebühr 5 €"]


def test_entities_are_not_expanded(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("geheim")
    markup = f'<!DOCTYPE html [<!ENTITY x SYSTEM "{secret.as_uri()}">]><html><p>&x;</p></html>'
    assert "geheim" not in read(markup).text


def test_deep_nesting_is_refused():
    with pytest.raises(InputError, match=r"tief\.html: .*nested"):
        read(page("<div>" * 5000), "tief.html")
