"""Where each side has its screens, and how to read them. Conditions and readings are JavaScript."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Pages:
    tracks: str
    tracks_shown: str
    invoices: str
    filter_and_sort: str
    search: str
    rows_shown: str
    count: str
    cells: str
    invoice: str
    editable: str
    lines: str
    line_count: str
    quantities: str
    save: str
    idle: str


INLAY = Pages(
    tracks="/admin/track",
    tracks_shown="one('a.opens[href^=\"track/\"]') && one('.list-panel .count').textContent",
    invoices="/admin/invoice",
    filter_and_sort="?billingCountry=Germany&sort=-total",
    search="?q=Köhler",
    rows_shown="one('a.opens[href^=\"invoice/\"]')?.checkVisibility({ opacityProperty: true, visibilityProperty: true })",
    count="one('.list-panel .count')?.textContent.match(/([\\d,]+) invoices/)?.[1]",
    cells="""all('tbody tr', one('vaadin-grid').shadowRoot).sort((a, b) => a.index - b.index)
        .map((row) => all('slot', row).flatMap((slot) => all('.cell', slot.assignedElements()[0])).map((cell) => cell.textContent))""",
    invoice="/admin/invoice/{}",
    editable="one('[data-row=\"19\"] [data-field=track] input')?.value",
    lines="all('[data-row]').map((row) => all('input', row).map((input) => input.value))",
    line_count="Number(one('.pager .count').textContent.split(' of ')[1].replace(',', ''))",
    quantities="all('[data-row] [data-field=quantity] input')",
    save="one('.record-buttons vaadin-button').click()",
    idle="Object.values(Vaadin.Flow.clients).every((client) => !client.isActive?.())",
)

PEER = Pages(
    tracks="/admin/peer/track/",
    tracks_shown="one('body.model-track .paginator') && document.readyState === 'complete'",
    invoices="/admin/peer/invoice/",
    filter_and_sort="?billing_country=Germany&o=-6",
    search="?q=Köhler",
    rows_shown="one('body.model-invoice #result_list tbody tr')",
    count="one('.paginator')?.textContent.match(/([\\d,]+) invoices/)?.[1]",
    cells="all('#result_list tbody tr').map((row) => all('[class^=field-]', row).map((cell) => cell.textContent))",
    invoice="/admin/peer/invoice/{}/change/",
    editable="one('#lines-0 .select2-container')",
    lines="""all('tr.has_original').slice(0, 20).map((row) =>
        [one('select', row).selectedOptions[0].text, ...all('input[type=number]', row).map((input) => input.value)])""",
    line_count="all('tr.has_original').length",
    quantities="all('tr.has_original .field-quantity input')",
    save="one('[name=_save]').click()",
    idle="document.readyState === 'complete'",
)

OF = {"inlay": INLAY, "peer": PEER}
