"""Notes made of given blocks, and ways to read a note back."""

import io
import zipfile
from itertools import combinations

import pypdfium2
import shapely
from lxml import etree

from engine.check.context import ignore_progress
from engine.document.layout.marks import outline_of
from engine.document.page import Caption
from engine.note.items import Note, chapter
from engine.note.pdf.painter import note_pdf
from engine.project.title_block import TitleBlock

HOSTILE = 'h<b & <left> «Ґрунт №1» <img src="x"/>'
NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
}


def note_of(*blocks, framed=False):
    """One chapter, with no title page and no contents."""
    return Note("Title", TitleBlock(), "", tuple(chapter(1, "Chapter", blocks)), framed, False, False)


def pdf_of(*blocks, framed=False):
    return pypdfium2.PdfDocument(note_pdf(note_of(*blocks, framed=framed), ignore_progress))


def page_texts(pdf):
    """Each page's text, with every run of white space as one space."""
    document = pdf if isinstance(pdf, pypdfium2.PdfDocument) else pypdfium2.PdfDocument(pdf.read_bytes())
    return [" ".join(page.get_textpage().get_text_bounded().split()) for page in document]


def word_parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {
            name: etree.fromstring(archive.read(name)) for name in archive.namelist() if name.endswith(".xml")
        }


def find(element, path):
    return element.xpath(path, namespaces=NAMESPACES)


def word_text(element):
    paragraphs = ("".join(find(paragraph, ".//w:t/text()")) for paragraph in find(element, ".//w:p"))
    return " ".join(" ".join(paragraphs).split())


def captions(marks):
    return [mark for mark in marks if isinstance(mark, Caption) and mark.text]


def overlapping(marks):
    """The pairs of texts that cover one another."""
    outlines = [(mark.text, shapely.Polygon(outline_of(mark, -0.05))) for mark in captions(marks)]
    return [(a, b) for (a, first), (b, second) in combinations(outlines, 2) if first.intersects(second)]
