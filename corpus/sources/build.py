"""Build the binary sample documents: `python corpus/sources/build.py [FOLDER]`. Each run gives the same bytes."""

import sys
from pathlib import Path

import business_offer
import order_forms
import price_sheets


def build(folder: Path) -> None:
    sheets = {
        "lindenfurth_auftrag-strom_2026": order_forms.two_products(),
        "irrlingen_planted-faults_2026": order_forms.planted_faults(),
        "moorhaven_erdgas_2025": price_sheets.gas_bands(2025),
        "moorhaven_erdgas_2026": price_sheets.gas_bands(2026),
        "erlenbronn_grundversorgung_2026": price_sheets.basic_supply(),
        "sonnleithen_waermepumpe-14a_2026": price_sheets.heat_pump(),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for stem, sheet in sheets.items():
        sheet.save(folder / f"{stem}.pdf")
    business_offer.save(folder / "kranichsee_gewerbe_2026.docx")


if __name__ == "__main__":
    build(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent / "documents")
