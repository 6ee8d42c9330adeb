import ast
import re
from string import Formatter

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

from components.screen.panels import panels
from model.language import CATALOGUES, LANGUAGES, _, separators, speaking
from tests.browser.driving import ROOT

FOLDERS = ("model", "components", "pages")
KEYWORDS = {"_": None, "N_": None, "ngettext": (1, 2)}
MARKED = {
    found[2]
    for folder in FOLDERS
    # By default, Babel passes over folders whose names start with an underscore.
    for found in extract_from_dir(ROOT / folder, keywords=KEYWORDS, directory_filter=bool)
}


def placeholders(text):
    return {name for _text, name, _format, _conversion in Formatter().parse(text) if name}


def several(text):
    return (text,) if isinstance(text, str) else text


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_every_message_is_translated_with_its_placeholders(language):
    with (CATALOGUES / language / "messages.po").open("rb") as file:
        messages = [message for message in read_po(file) if message.id]
    assert {message.id for message in messages} == MARKED
    for message in messages:
        assert not message.fuzzy, message.id
        for translation in several(message.string):
            assert translation, message.id
            assert placeholders(translation) == placeholders(several(message.id)[0]), message.id


def test_every_declared_text_is_marked(site):
    texts = [site.home.title, site.home.introduction]
    for page in site.pages:
        texts += [page.title, page.question, page.blurb]
    for view in site.views.values():
        about = view.explanation
        texts += [view.title, about.summary, *about.assumptions, *about.sources, *about.differences]
        texts += [part.title for part in (*view.tabs, *view.inputs.groups)] + [
            words for words, _tex in about.equations
        ]
        for preset in view.presets:
            texts += [
                preset.label,
                preset.group,
                preset.note,
                *(t for p in preset.printed for t in (p.quantity, p.reason)),
            ]
        for panel in panels(view):
            texts += [panel.title, panel.intro, *(action.label for action in panel.actions)]
        for holder in (view.model.parameters, view.display):
            for declared in map(holder.declaration, holder.model_fields):
                texts += [declared.label, declared.help, declared.unit, *declared.choices.values()]
    assert set(texts) - MARKED == {""}


def syntax(*folders):
    for path in (path for folder in folders for path in (ROOT / folder).rglob("*.py")):
        yield from ast.walk(ast.parse(path.read_text("utf-8")))


EVERY_FORM = {text for message in MARKED for text in several(message)}


def test_no_message_hides_from_extraction():
    calls = [node for node in syntax(*FOLDERS) if isinstance(node, ast.Call)]
    messages = [call.args[0] for call in calls if getattr(call.func, "id", "") in KEYWORDS]
    assert {node.value for node in messages if isinstance(node, ast.Constant)} <= EVERY_FORM
    assert not [node for node in messages if isinstance(node, ast.JoinedStr)]


def test_pages_hold_no_unmarked_sentence():
    nodes = list(syntax("pages"))
    docstrings = {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
    texts = [n.value for n in nodes if isinstance(n, ast.Constant) and id(n) not in docstrings]
    worded = re.compile(r"[A-Z][a-z]{2,}|[a-z]{2,} [a-z]{2,}")
    assert {text for text in texts if isinstance(text, str) and worded.match(text)} <= EVERY_FORM


@pytest.mark.parametrize("region", ["es_ES", "es_HN"])
def test_prose_has_the_same_decimal_mark_as_computed_numbers(region):
    quantity = re.compile(r"(?<![\d.,\xa0])\d+(?:[.,]\d+)+(?![.\d])")
    with speaking(region):
        marks = str.maketrans(".,", "".join(separators()))
        for message in (each for each in MARKED if isinstance(each, str)):
            allowed = {each.translate(marks) for each in quantity.findall(message)}
            assert set(quantity.findall(_(message))) <= allowed, message
