"""Word files are A4, with Word's own headings, equations, captions and tables."""

import re
import zipfile
from xml.etree.ElementTree import fromstring

import pytest
from exporting import export
from helpers import vario_in

from axlelib.publish.formats.equations import for_word

WORDS = {"en": ("en-GB", "Figure", "Table", "2.097"), "id": ("id-ID", "Gambar", "Tabel", "2,097")}


@pytest.mark.builds_reports
@pytest.mark.parametrize("language", WORDS)
def test_a_report(built, language):
    folder = built(*vario_in(language))
    page = (folder / "vario_110.html").read_text(encoding="utf-8")
    with zipfile.ZipFile(folder / "vario_110.docx") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert all(len(fromstring(xml)) >= 0 for name, xml in parts.items() if name.endswith("xml"))
    body, styles = (parts[f"word/{name}.xml"].decode() for name in ("document", "styles"))
    locale, figure, table, factor = WORDS[language]
    assert re.search('<w:pgSz(?=[^>]*w="11906")(?=[^>]*h="16838")', body)
    assert locale in styles and factor in body and b"PAGE" in parts["word/footer1.xml"]
    assert body.count('"Heading2"') == page.count("<h2") > 5
    assert {*re.findall(r'[pr]Style w:val="(\w+)"', body)} <= {
        *re.findall(r'styleId="(\w+)"', styles)
    }
    assert body.count("<m:oMath>") >= page.count("<math") > 20
    assert "<m:eqArr" not in body and "$" not in body
    assert body.count(f"SEQ {table}") == body.count("<w:tbl>") == page.count("<table") > 0
    assert body.count('<wp:inline distL="0" distR="0">') == body.count("<w:drawing>")
    bitmaps = [name for name in parts if name.endswith(".png")]
    assert body.count(f"SEQ {figure}") == len(bitmaps) == page.count("<figure") > 0


@pytest.mark.parametrize(
    "tex, safe",
    [
        (r"(10\,\text{mm})^4", r"\left(10\,\text{mm}\right)^4"),
        ("F^{*}", r"F^{{\text{*}}}"),
        ("= 2", "\\text{\u200b}=2"),
        ("[0, 1)", r"{\text{[}}0,1{\text{)}}"),
        (r"\sqrt[3]{|x|}", r"\sqrt[3]{\left|x\right|}"),
    ],
)
def test_forms_that_libreoffice_garbles_are_avoided(tex, safe):
    assert for_word(tex) == safe


@pytest.mark.builds_reports
def test_the_settings_and_the_maths_are_as_the_schema_has_them(tmp_path):
    """By ECMA-376's CT_RPR and CT_MCPr, and by [MS-DOCX], in which mode 15 is the latest."""
    tex = r"$\text{a}\textbf{b}\textit{c}\texttt{d}\mathrm{e}\begin{matrix}1&2\end{matrix}$"
    made = export(tmp_path, tex, formats=["docx"])
    (mode,) = fromstring(made.word("settings")).findall("{*}compat/{*}compatSetting")
    assert {"compatibilityMode", "15"} < {*mode.attrib.values()}

    def names(elements):
        return [element.tag.partition("}")[2] for element in elements]

    body = fromstring(made.word())
    runs = {
        run.findtext("{*}t"): names(run.findall("{*}rPr/*")) for run in body.iterfind(".//{*}r")
    }
    wanted = [["nor"], ["nor", "b"], ["nor", "i"], ["nor", "rFonts"], ["sty"]]
    assert [runs[letter] for letter in "abcde"] == wanted
    assert names(body.find(".//{*}mcPr")) == ["count", "mcJc"]
