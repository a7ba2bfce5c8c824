"""Builds the Word file: sections for upright and turned sheets, with the items in order."""

import io
from collections.abc import Iterable
from datetime import UTC, datetime

import docx
from docx.oxml.ns import qn
from docx.shared import Mm

from engine.check.context import Progress
from engine.document.page import Page
from engine.note.images import page_png
from engine.note.items import Equation, Item, Note, Picture, Tabulation, Title
from engine.note.pdf.pagination import listed_titles, paginate
from engine.note.picture_fit import fit_picture
from engine.note.sheets import Sheet
from engine.note.table_fit import fit_table
from engine.note.word import content, xml
from engine.note.word.furniture import furnish, title_page
from engine.note.word.styles import define_styles
from engine.text.language import current_language, tr
from engine.text.markup import plain

_DPI = 220
_CONTENTS_SHARE = 0.2
_LONGEST_PROPERTY = 255


def note_docx(note: Note, progress: Progress) -> bytes:
    writer = _Writer(note)
    if note.title_page:
        writer.add_title_page()
    if note.contents:
        leaves = paginate(note, lambda share: progress(_CONTENTS_SHARE * share))
        entries = [(title, index + 1 + note.title_page) for title, index in listed_titles(note, leaves)]
        writer.add(content.contents(entries), turned=False)
    for index, passage in enumerate(passages := note.passages()):
        progress(_CONTENTS_SHARE + (1 - _CONTENTS_SHARE) * index / len(passages))
        writer.add_passage(*passage)
    return writer.finish()


class _Writer:
    def __init__(self, note: Note) -> None:
        self._note = note
        self._document = docx.Document()
        self._sheet: Sheet | None = None
        self._headings = 0
        self._started = False
        define_styles(self._document, Sheet(note.framed).text_width)

    def add_title_page(self) -> None:
        furnish(self._document.sections[-1], self._note, Sheet(self._note.framed), title_page=True)
        self._append([title_page(self._note), xml.paragraph("", "Header")])

    def add(self, pieces: Iterable[str], turned: bool) -> None:
        self._turn(turned)
        self._append(pieces)

    def add_passage(self, *items: Item) -> None:
        """Headings and lead-ins go on the same kind of sheet as the item that follows them."""
        *leading, item = items
        framed = self._note.framed
        if isinstance(item, Picture):
            page, turned = fit_picture(item, framed)
            self._add_text(leading, turned)
            self._add_picture(page, item.caption)
        elif isinstance(item, Tabulation):
            fitted = fit_table(item, framed)
            self._add_text(leading, fitted.turned)
            self._append(content.tabulation(item, fitted))
        else:
            self._add_text(items, turned=False)

    def _add_text(self, items: Iterable[Item], turned: bool) -> None:
        fresh = self._turn(turned)
        for item in items:
            if isinstance(item, Title):
                self._headings += 1
                self._append([content.heading(item, self._headings, item.new_sheet and not fresh)])
            elif isinstance(item, Equation):
                self._append(content.formula(item, Sheet(self._note.framed, turned).text_width))
            elif not isinstance(item, Picture | Tabulation):
                self._append([content.prose(item)])

    def _add_picture(self, page: Page, caption: str) -> None:
        paragraph = self._document.add_paragraph(style="Figure")
        picture = paragraph.add_run().add_picture(io.BytesIO(page_png(page, _DPI)), Mm(page.width))
        picture._inline.docPr.set("descr", plain(caption))
        self._append([xml.paragraph(xml.runs(caption), "Caption")])

    def _append(self, pieces: Iterable[str]) -> None:
        end = self._document.element.body[-1]
        for element in xml.elements("".join(pieces)):
            end.addprevious(element)
        self._started = True

    def _turn(self, turned: bool) -> bool:
        """Starts a section if the sheet must change, and says whether it did."""
        if self._sheet is not None and self._sheet.turned == turned:
            return False
        if self._started:
            self._document.add_section()
            # The break has come in an empty paragraph, which could spill over to a sheet of its own.
            *_, last, carrier, _ = body = self._document.element.body
            last.get_or_add_pPr().append(carrier.pPr.sectPr)
            body.remove(carrier)
        self._sheet = Sheet(self._note.framed, turned, first=self._sheet is None)
        furnish(self._document.sections[-1], self._note, self._sheet)
        return True

    def finish(self) -> bytes:
        document, note = self._document, self._note
        properties = document.core_properties
        properties.title = (note.title or tr("Calculation note"))[:_LONGEST_PROPERTY]
        properties.author = properties.last_modified_by = note.title_block.author[:_LONGEST_PROPERTY]
        properties.comments, properties.language = note.imprint, current_language()
        properties.created = properties.modified = datetime.now(UTC)
        mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
        settings = (
            '<w:updateFields w:val="true"/>' * note.contents
            + f"<w:compat><w:compatSetting {mode}/></w:compat>"
        )
        document.settings.element[:] = xml.elements(settings)
        parts = [part.element for part in document.part.package.iter_parts() if hasattr(part, "element")]
        for number, drawing in enumerate((item for part in parts for item in part.iter(qn("wp:docPr"))), 1):
            drawing.attrib.update({"id": str(number), "name": f"Drawing {number}"})
        stream = io.BytesIO()
        document.save(stream)
        return stream.getvalue()
