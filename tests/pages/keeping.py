"""A population as a browser keeps it, used without one."""

from components.screen.request import Kept, Noted


class Keeper:
    def __init__(self, visitor, kept=None):
        self.visitor, self.kept = visitor, kept or Kept()

    def open(self, model):
        """The page, which must have used all of the population."""
        opened = self.visitor.open_population(self.kept, model)
        assert opened.problems == []
        self.kept = Kept(profile=opened.profile.model_dump(mode="json"))
        return opened.answer

    def values(self, model):
        return self.open(model).scenario["values"]

    def edit(self, model, changes, *, shown=None, **source):
        """On the page as it opens now, or as it was `shown`. With a `source`, as from a file."""
        before = self.values(model) if shown is None else shown
        answer = self.visitor.answer(model, before, changes=changes, typed=not source)
        after = answer.scenario["values"]
        typed = {} if source else {path: v for path, v in changes.items() if path != "counts"}
        noted = Noted(model=model, before=before, after=after, typed=typed, source=source)
        self.kept = Kept(profile=self.kept.profile, journal=[*self.kept.journal, noted])
        return after

    def on_the_sheet(self, **edit):
        reply = self.visitor.sheet(self.kept, **edit)
        self.kept = Kept(profile=reply["profile"])
        return reply["html"]
