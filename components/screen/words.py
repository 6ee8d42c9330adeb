"""What the browser must be able to say by itself. It comes with the page, before any callback."""

from typing import Any

from components.screen.comparison import MAX_COMPARED
from components.screen.request import too_much
from components.screen.turns import NoTurn
from components.site import Site
from model.language import LANGUAGES, _, speaking


def words_in_every_language(site: Site) -> dict[str, dict[str, Any]]:
    found = {}
    overviews = {name: site.page_of(v).route for name, v in site.views.items() if v.overview}
    for language in LANGUAGES:
        with speaking(language):
            titles = {name: _(view.title) for name, view in site.views.items()}
            label, link = site.home.ways_in[0] if site.home.ways_in else ("", "")
            way_in = {"startOwn": label and _(label), "wayIn": link}
            facts = {"models": titles, "mostCompared": MAX_COMPARED, "overviews": overviews}
            found[language] = _words() | way_in | facts
    return found


def _words() -> dict[str, Any]:
    return {
        "close": _("Close"),
        "undo": _("Undo: {what}"),
        "redo": _("Redo: {what}"),
        "undone": _("Undone: {what}."),
        "redone": _("Redone: {what}."),
        "theFile": _("use of “{name}”"),
        "theFiles": _("use of {count} files"),
        "thePaste": _("use of the pasted table"),
        "theEmptying": _("emptying the table"),
        "thePreset": _("change to this example"),
        "theRemoval": _("removal of “{name}”"),
        "moreNotes": _("More on how it was read ({count})"),
        "matches": _("Matches: {count}"),
        "replaced": _("The preset has replaced your own values."),
        "yourPopulation": _("Your population"),
        "unnamedPopulation": _("Unnamed population"),
        "notKept": _("{name} (not kept)"),
        "openSheet": _("All that is known of this population"),
        "backTo": _("Back to “{name}”"),
        "stillKept": _("This is an example. “{name}” is still kept."),
        "newPopulation": _("Kept as a new population. “{name}” is unchanged."),
        "ownedBy": _("This table is of “{name}”, which you keep already, so it goes there."),
        "onlyTheScenario": _(
            "You are changing a scenario, and not “{name}”. To save the change, keep it again."
        ),
        "copyOf": _("{name} (copy)"),
        "populationUnsaved": _(
            "The browser's store is full or switched off, so your population will be lost when "
            "this tab closes. Save it to a file."
        ),
        "populationFile": _("Save to a file"),
        "emptied": _("The table was emptied."),
        "about": _("About: {name}"),
        "typeValue": _("{name}: type a value"),
        "unnamed": _("Type its name here"),
        "range": _("Range of “{name}”"),
        "rangeMeans": _(
            "There is a 90% chance that the true value lies between these. If you slide past "
            "either one, the range moves along."
        ),
        "low": _("Low"),
        "high": _("High"),
        "survivors": _("Or: this many survived"),
        "marked": _("of this many marked animals"),
        "noRange": _("Remove the range"),
        "illustrative": _("illustrative"),
        "lost": _("The connection to Refugia is lost. Your inputs are safe; trying again…"),
        "refused": _("The server refused this request as too large or malformed."),
        "tooLarge": _("{name} is larger than the limit of 20 MB."),
        "uploadCutOff": _("The reload cut off your upload. Nothing was changed: send it again."),
        "tooMuch": too_much(),
        "working": _("Working…"),
        "seconds": _("Working… {seconds} s"),
        "queued": _("Working, or waiting its turn… {seconds} s"),
        "sending": _("Sending… {done}%"),
        "waiting": _("The server is working on it, or it is waiting its turn…"),
        "receiving": _("Receiving… {done} MB so far"),
        "cancel": _("Cancel"),
        "cancelled": _("Cancelled. Nothing was changed."),
        "busy": str(NoTurn()),
        "gaveUp": _(
            "This request failed several times, so Refugia has stopped sending it. What you had "
            "before is unchanged."
        ),
        "tryAgain": _("Try again"),
        "restored": _("Scenarios restored: {count}. Already here: {known}."),
        "copied": _("Link copied. It restores everything on screen."),
        "copyByHand": _("The browser did not allow copying. Copy the link from here:"),
        "textCopied": _("The text is copied."),
        "textSelected": _("The browser did not allow copying. The text is selected: copy it."),
        "unnamedTable": _("Unnamed table"),
        "linkTooLong": _("This scenario is too large for a link. Share it as a file instead."),
        "scenarioFile": _("Download the scenario file"),
        "scenario": _("Scenario"),
        "kept": _("Kept “{name}”."),
        "removed": _("Removed “{name}”."),
        "noneKept": _("Nothing is kept yet."),
        "unreadable": _("Damaged, or from a newer Refugia"),
        "storeFull": _(
            "The browser's store is full or switched off, so this was not saved. What you kept "
            "before is safe. Download this scenario, or remove some others."
        ),
        "tooManyCompared": _("Up to {count} scenarios can be compared. Untick one first."),
        "otherModel": _("Only scenarios of the model on screen can be compared with it."),
        "slide": _("{number} of {count}"),
        "notUsed": _("What you typed stays in the table, but is not in use yet."),
        "discard": _("Discard what I typed"),
        "noGrid": _("The table could not be downloaded. Your inputs are safe; trying again…"),
        "computed": _("Scenarios computed: {ready} of {total}."),
        "writing": _("The scenarios are computed. Writing the file…"),
        "misfit": _("Nothing was pasted. Here, paste only this table's columns, with no headings."),
        "pasteWhole": _("To replace the whole table, press “Paste a table”."),
        "chooseCell": _("Click a cell in the table first."),
    }
